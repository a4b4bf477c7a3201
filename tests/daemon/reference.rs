//! Renders the OpenRPC document as the reference page `protocol/methods.md`.

use serde_json::Value;

const OPENING: &str = "# Method reference\n\n\
    Generated from [openrpc.json](openrpc.json). The [guide](README.md) explains the transport, the values and the \
    errors. Every method also takes `timeout` and `workDoneToken`. A field with `?` is optional.\n";

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn alternatives(schema: &Value) -> impl Iterator<Item = &Value> {
    ["anyOf", "oneOf", "allOf"].into_iter().flat_map(|key| items(&schema[key]))
}

fn description(schema: &Value) -> String {
    schema["description"].as_str().unwrap_or("").replace('\n', " ").replace('|', "\\|")
}

fn type_name(schema: &Value) -> String {
    if let Some(name) = schema["$ref"].as_str().and_then(|path| path.rsplit('/').next()) {
        return format!("[{name}](#{})", name.to_lowercase());
    }
    let mut names: Vec<String> = alternatives(schema).map(type_name).collect();
    names.extend(items(&schema["enum"]).chain(schema.get("const")).map(|word| format!("`{word}`")));
    if names.is_empty() {
        let kinds = items(&schema["type"]).chain([&schema["type"]]).filter_map(Value::as_str);
        names.extend(kinds.map(|kind| match (kind, &schema["items"]) {
            ("array", Value::Array(parts)) => {
                format!("\\[{}\\]", parts.iter().map(type_name).collect::<Vec<_>>().join(", "))
            }
            ("array", item) if type_name(item).contains(" or ") => format!("array of ({})", type_name(item)),
            ("array", item) => format!("array of {}", type_name(item)),
            _ => kind.to_owned(),
        }));
    }
    names.retain(|name| name != "null");
    names.dedup();
    match names.is_empty() {
        true if schema.get("type").is_none() => "any".into(),
        true => "null".into(),
        false => names.join(" or "),
    }
}

fn row(name: &str, required: bool, schema: &Value, meaning: &Value) -> String {
    format!(
        "| `{name}`{} | {} | {} |\n",
        if required { "" } else { "?" },
        type_name(schema),
        description(meaning)
    )
}

/// A row for each field, also of the objects that are described in place.
fn field_rows(prefix: &str, schema: &Value, certain: bool) -> String {
    let mut rows = String::new();
    for (name, field) in schema["properties"].as_object().into_iter().flatten() {
        let required = certain && items(&schema["required"]).any(|other| other == name);
        rows += &row(&format!("{prefix}{name}"), required, field, field);
        rows += &field_rows(&format!("{prefix}{name}."), field, true);
    }
    rows + &alternatives(schema).map(|option| field_rows(prefix, option, false)).collect::<String>()
}

fn table(heading: &str, rows: &str) -> String {
    if rows.is_empty() {
        String::new()
    } else {
        format!("\n| {heading} | Type | Meaning |\n| --- | --- | --- |\n{rows}")
    }
}

fn method_section(method: &Value) -> String {
    let own = items(&method["params"])
        .filter(|param| param["name"] != "timeout" && param["name"] != "workDoneToken");
    let param_row = |param: &Value| {
        row(param["name"].as_str().unwrap(), param["required"] == true, &param["schema"], param)
    };
    format!(
        "\n### `{}`\n\n{}\n{}{}",
        method["name"].as_str().unwrap(),
        method["summary"].as_str().unwrap(),
        table("Parameter", &own.map(param_row).collect::<String>()),
        table("Result", &field_rows("", &method["result"]["schema"], true)),
    )
}

fn type_section(name: &str, schema: &Value) -> String {
    let described_option = |option: &Value| {
        let tag = option["properties"]
            .as_object()
            .into_iter()
            .flatten()
            .find(|(_, field)| field.get("const").is_some());
        let shown = tag
            .map_or_else(|| type_name(option), |(name, field)| format!("`{name}` is {}", type_name(field)));
        let fields = table("Field", &field_rows("", option, true)).replace("\n|", "\n  |");
        format!("- {shown}. {}\n{fields}", description(option)).replace(" \n", "\n")
    };
    let body = match (
        schema.get("properties"),
        alternatives(schema).any(|option| option.get("description").is_some()),
    ) {
        (Some(_), _) => table("Field", &field_rows("", schema, true)),
        (None, true) => format!("\n{}", alternatives(schema).map(described_option).collect::<String>()),
        (None, false) => {
            format!("\nType: {}.\n{}", type_name(schema), table("Field", &field_rows("", schema, true)))
        }
    };
    format!("\n### {name}\n\n{}\n{body}", description(schema).replace("\\|", "|")).replace("\n\n\n\n", "\n\n")
}

pub fn page(document: &Value) -> String {
    let methods: String = items(&document["methods"]).map(method_section).collect();
    let types = document["components"]["schemas"].as_object().unwrap().iter();
    let types: String = types.map(|(name, schema)| type_section(name, schema)).collect();
    format!("{OPENING}\n## Methods\n{methods}\n## Types\n{types}")
}
