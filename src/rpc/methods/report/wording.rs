//! The results of the report's parts, in words.

use serde_json::Value;

/// Anything longer is described, or cut, and left to the JSON form.
const LONGEST_VALUE: usize = 2000;
const MOST_LISTED: usize = 24;

pub fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

/// An integer, which is a string on the wire when it is large.
pub fn number(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}

pub fn counted(count: &Value, noun: &str) -> String {
    format!("{} {noun}{}", number(count), if count == 1 { "" } else { "s" })
}

fn listed(list: &Value, separator: &str, word: impl Fn(&Value) -> String) -> String {
    let mut words: Vec<String> = items(list).iter().take(MOST_LISTED).map(word).collect();
    words.extend((items(list).len() > MOST_LISTED).then(|| format!("... ({} in all)", items(list).len())));
    words.join(separator)
}

/// Labels keep their JSON form, so that no control character reaches a terminal and 7 differs from "7".
fn set(labels: &Value) -> String {
    let label = |label: &Value| label.to_string().replace(|c: char| c.is_control(), "\u{fffd}");
    format!("{{{}}}", listed(labels, ", ", label))
}

pub fn sets(family: &Value) -> String {
    if items(family).is_empty() { "none".into() } else { listed(family, " ", set) }
}

pub fn matrix(rows: &Value) -> String {
    let row = |row: &Value| format!("[{}]", items(row).iter().map(number).collect::<Vec<_>>().join(", "));
    match format!("[{}]", items(rows).iter().map(row).collect::<Vec<_>>().join(", ")) {
        text if text.len() <= LONGEST_VALUE => text,
        _ => format!("a {} by {} matrix, given in the JSON form", items(rows).len(), items(&rows[0]).len()),
    }
}

pub fn count(result: &Value) -> String {
    number(&result["count"])
}

pub fn verdict(result: &Value) -> String {
    match (result["holds"] == true, result["witness"].get("set")) {
        (true, _) => "yes".into(),
        (false, Some(labels)) => format!("no, as {} shows", set(labels)),
        (false, None) => "no".into(),
    }
}

pub fn yes_or_no(result: &Value) -> String {
    if result["holds"] == true { "yes" } else { "no" }.into()
}

pub fn total_unimodularity(result: &Value) -> String {
    let places = |side: &str| {
        listed(&result["witness"][side], ", ", |place| (place.as_u64().unwrap_or(0) + 1).to_string())
    };
    match result["holds"] == true {
        true => "yes".into(),
        false => {
            format!("no, as the minor in rows {} and columns {} shows", places("rows"), places("columns"))
        }
    }
}

/// `notRealizable` as "not realizable".
fn spaced(word: &Value) -> String {
    let letter = |c: char| if c.is_uppercase() { format!(" {}", c.to_lowercase()) } else { c.to_string() };
    word.as_str().unwrap_or_default().chars().map(letter).collect()
}

pub fn class(result: &Value) -> String {
    let mut text = match result["class"].as_str() {
        Some("matroid") => "a matroid, neither quasi- nor pseudo-arithmetic".to_owned(),
        _ => spaced(&result["class"]).replace(' ', "-"),
    };
    if let Some(witness) = result["a1"].get("witness") {
        text += &format!("\n(A1) fails on adding {} to {}", witness["element"], set(&witness["set"]));
    }
    for (axiom, name) in [("a2", "A2"), ("p", "P")] {
        if let Some(witness) = result[axiom].get("witness") {
            text += &format!(
                "\n({name}) fails on the molecule from {} to {}",
                set(&witness["lower"]),
                set(&witness["upper"])
            );
        }
    }
    text
}

pub fn multiplicities(result: &Value) -> String {
    let remark = |value: &Value, quality: &str| {
        format!("{} ({}{quality})", number(value), if value == 1 { "" } else { "not " })
    };
    format!(
        "m({{}}) = {}, m(E) = {}",
        remark(&result["empty"], "torsion-free"),
        remark(&result["whole"], "surjective")
    )
}

/// A matrix with its relations, if it has any.
fn in_group(rows: &Value, relations: &Value, separator: &str) -> String {
    match items(relations).iter().all(|row| items(row).is_empty()) {
        true => matrix(rows),
        false => format!("{}{separator}modulo the columns of {}", matrix(rows), matrix(relations)),
    }
}

pub fn representation(result: &Value) -> String {
    match result.get("matrix") {
        Some(rows) => in_group(rows, &result["relations"], "\n"),
        None => format!("not representable over Z: {}", spaced(&result["obstruction"]["reason"])),
    }
}

pub fn representation_count(result: &Value) -> String {
    format!("{} over Z, up to equivalence", counted(&result["count"], "essential representation"))
}

/// Counting representations up to here is quick, also where the exact count is out of reach.
pub const MANY: u64 = 1000;
pub const AT_LEAST_MANY: &str = "at least 1,000";

/// The count that stops at [`MANY`].
pub fn lower_bound(result: &Value) -> String {
    if result["count"] == MANY { AT_LEAST_MANY.into() } else { format!("exactly {}", count(result)) }
}

pub fn representations(page: &Value) -> String {
    let line = |(item, place): (&Value, usize)| {
        format!("{place:2}. {}", in_group(item.get("matrix").unwrap_or(item), &item["relations"], " "))
    };
    let mut lines: Vec<String> = items(&page["items"]).iter().zip(1..).map(line).collect();
    lines.extend(
        page["nextCursor"]
            .is_string()
            .then(|| "    and more, which matroid/representations lists".to_owned()),
    );
    lines.join("\n")
}

pub fn polynomial(result: &Value) -> String {
    match result["text"].as_str() {
        Some(text) if text.len() <= LONGEST_VALUE => text.to_owned(),
        _ => format!("{} terms, given in the JSON form", items(&result["terms"]).len()),
    }
}

pub fn poset(result: &Value) -> String {
    format!("{}, by rank {}", number(&result["size"]), listed(&result["rankSizes"], ", ", number))
}

fn homology(groups: &Value) -> String {
    let group = |group: &Value| {
        let free = match number(&group["rank"]).as_str() {
            "0" => None,
            "1" => Some("Z".to_owned()),
            rank => Some(format!("Z^{rank}")),
        };
        let torsion = items(&group["torsion"]).chunk_by(Value::eq).map(|equal| match equal.len() {
            1 => format!("Z/{}", number(&equal[0])),
            copies => format!("(Z/{})^{copies}", number(&equal[0])),
        });
        let summands: Vec<String> = free.into_iter().chain(torsion).collect();
        if summands.is_empty() { "0".to_owned() } else { summands.join(" + ") }
    };
    format!("({})", listed(groups, ", ", group))
}

pub fn poset_homology(result: &Value) -> String {
    homology(&result["groups"])
}

pub fn cohen_macaulay(result: &Value) -> String {
    match listed(&result["badCharacteristics"], ", ", number) {
        none if none.is_empty() => "in every characteristic".into(),
        primes => format!("not in characteristic {primes}"),
    }
}

pub fn poset_classes(result: &Value) -> String {
    let class = |class: &Value| {
        format!(
            "homology {} for representation {}",
            homology(&class["homology"]),
            listed(&class["representations"], ", ", number)
        )
    };
    format!(
        "{} up to isomorphism\n{}",
        items(&result["classes"]).len(),
        listed(&result["classes"], "\n", class)
    )
}

pub fn period(result: &Value) -> String {
    format!("{}, for the characteristic quasi-polynomial", number(&result["period"]))
}

pub fn ring_classes(result: &Value) -> String {
    let class = |class: &Value| {
        let members = listed(&class["representations"], ", ", number);
        format!("{} for representation {members}", homology(&class["indecomposables"]))
    };
    let classes = items(&result["classes"]);
    let verdict = match classes.len() {
        1 => "none of the representations",
        _ if classes.iter().all(|class| items(&class["representations"]).len() == 1) => {
            "all the representations"
        }
        _ => "some of the representations",
    };
    format!("the indecomposables tell {verdict} apart\n{}", listed(&result["classes"], "\n", class))
}

pub fn geometry(result: &Value) -> String {
    let components = items(&result["components"]);
    let geometric: u64 = components.iter().filter_map(|component| component["geometric"].as_u64()).sum();
    let shape = match (result["smooth"] == true, result["reduced"] == true) {
        (true, _) => "smooth".to_owned(),
        (false, true) => format!("singular in dimension {}", number(&result["singularDimension"])),
        (false, false) => "not reduced".to_owned(),
    };
    format!(
        "{shape}, {} ({geometric} over the algebraic closure)",
        counted(&components.len().into(), "component")
    )
}

pub fn connectivity(result: &Value) -> String {
    let value =
        |field: &str| if result[field].is_null() { "infinite".to_owned() } else { number(&result[field]) };
    let components = counted(&items(&result["components"]).len().into(), "component");
    format!(
        "{components}, Tutte {}, vertical {}, girth {}",
        value("tutte"),
        value("vertical"),
        value("girth")
    )
}

pub fn characteristics(result: &Value) -> String {
    let zero = result["zero"] == true;
    match (zero, listed(&result[if zero { "except" } else { "only" }], ", ", number)) {
        (true, none) if none.is_empty() => "in every characteristic".into(),
        (true, primes) => format!("in every characteristic but {primes}"),
        (false, none) if none.is_empty() => "over no field".into(),
        (false, primes) => format!("only in characteristic {primes}"),
    }
}

pub fn realization_space(result: &Value) -> String {
    let size = |field: &str, noun: &str| counted(&items(&result[field]).len().into(), noun);
    format!(
        "dimension {} in characteristic {}: {}, {}, {}",
        number(&result["dimension"]),
        number(&result["characteristic"]),
        size("variables", "variable"),
        size("equations", "equation"),
        size("inequations", "inequation"),
    )
}

pub fn hilbert_series(result: &Value) -> String {
    format!("Hilbert series {}", listed(&result["coefficients"], ", ", number))
}
