//! The OpenRPC document, generated from the method table.

use schemars::generate::SchemaSettings;
use serde_json::{Map, Value, json};

use super::definition::MatroidWitness;
use super::fault::Fault;
use super::table::Method;

const ERRORS: [(&str, i64, &str); 8] = [
    (
        "InvalidParams",
        Fault::INVALID_PARAMS,
        "A parameter has the wrong shape or value; `data.path` points to it",
    ),
    ("Cancelled", Fault::CANCELLED, "The request was cancelled"),
    ("UnknownHandle", Fault::UNKNOWN_HANDLE, "Unknown handle"),
    (
        "NotAMatroid",
        Fault::NOT_A_MATROID,
        "The definition is not a matroid; `data.witness` is a MatroidWitness",
    ),
    ("Undefined", Fault::UNDEFINED, "The operation is not defined for this input"),
    ("Limit", Fault::LIMIT, "A stated limit would be passed; `data.limit` names it"),
    ("Timeout", Fault::TIMEOUT, "The timeout ran out"),
    ("Unsupported", Fault::UNSUPPORTED, "Defined, but this version has no method for it"),
];

pub fn document(methods: &[Method]) -> Map<String, Value> {
    let settings =
        SchemaSettings::draft07().with(|settings| settings.definitions_path = "/components/schemas".into());
    let mut generator = settings.into_generator();
    generator.subschema_for::<MatroidWitness>();
    let mut described = Vec::new();
    for method in methods {
        let mut params = (method.params_schema)(&mut generator);
        let mut result = (method.result_schema)(&mut generator);
        for transform in generator.transforms_mut() {
            transform.transform(&mut params);
            transform.transform(&mut result);
        }
        described.push(json!({
            "name": method.name,
            "summary": method.summary,
            "paramStructure": "by-name",
            "params": descriptors(params.as_value()),
            "result": { "name": "result", "schema": result },
            "examples": example(method),
        }));
    }
    let errors: Map<String, Value> = ERRORS
        .iter()
        .map(|(name, code, message)| ((*name).into(), json!({ "code": code, "message": message })))
        .collect();
    let mut schemas = generator.take_definitions(true);
    schemas.sort_keys();
    let info = json!({
        "title": "matroidd",
        "version": env!("CARGO_PKG_VERSION"),
        "description": env!("CARGO_PKG_DESCRIPTION"),
        "license": { "name": env!("CARGO_PKG_LICENSE") },
    });
    let components = json!({ "schemas": schemas, "errors": errors });
    let parts = [
        ("openrpc", json!("1.3.2")),
        ("info", info),
        ("methods", described.into()),
        ("components", components),
    ];
    parts.into_iter().map(|(name, part)| (name.to_owned(), part)).collect()
}

/// The content descriptors of a method's parameters. OpenRPC wants the required ones first.
fn descriptors(params: &Value) -> Vec<Value> {
    let is_required =
        |name: &str| params["required"].as_array().is_some_and(|names| names.contains(&json!(name)));
    let common = json!({
        "timeout": {
            "description": "Seconds from receipt after which the work stops with error 1005.",
            "type": "number",
            "minimum": 0,
        },
        "workDoneToken": {
            "description": "Turns on `$/progress` notifications, which carry this token.",
            "type": ["integer", "string"],
        },
    });
    let fields = [&params["properties"], &common].into_iter().filter_map(Value::as_object).flatten();
    let mut descriptors: Vec<Value> = fields
        .map(|(name, schema)| {
            let mut descriptor = json!({ "name": name, "required": is_required(name), "schema": schema });
            if let Some(description) =
                descriptor["schema"].as_object_mut().and_then(|s| s.shift_remove("description"))
            {
                descriptor["description"] = description;
            }
            descriptor
        })
        .collect();
    descriptors.sort_by_key(|descriptor| descriptor["required"] == false);
    descriptors
}

fn example(method: &Method) -> Vec<Value> {
    let params: Map<String, Value> = serde_json::from_str(method.example).expect("examples are JSON objects");
    let params: Vec<Value> =
        params.into_iter().map(|(name, value)| json!({ "name": name, "value": value })).collect();
    if params.is_empty() { Vec::new() } else { vec![json!({ "name": "example", "params": params })] }
}
