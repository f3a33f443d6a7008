//! The rules of docs/architecture.md, held against the source text.

use std::path::{Path, PathBuf};

/// A layer imports only those before it.
const LAYERS: [&str; 10] =
    ["error", "address", "cpu", "media", "asm", "machine", "debug", "runner", "ui", "cli"];
/// The layers that serve every machine alike.
const SHARED_LAYERS: [&str; 3] = ["debug", "runner", "ui"];
const MAX_LINES_THAT_NAME_A_MACHINE: usize = 10;

fn source_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

fn name_of(path: &Path) -> &str {
    path.file_stem().unwrap().to_str().unwrap()
}

/// Whether the module is declared under `#[cfg(test)]`.
fn is_for_tests(module: &Path) -> bool {
    let folder = module.parent().unwrap();
    let parents = [folder.join("mod.rs"), folder.with_extension("rs")];
    let parent: String = parents.iter().flat_map(std::fs::read_to_string).collect();
    let declaration = format!("mod {};", name_of(module));
    let mut pairs = parent.lines().zip(parent.lines().skip(1));
    pairs.any(|(above, line)| above == "#[cfg(test)]" && line.ends_with(&declaration))
}

fn files_without_tests(path: &Path) -> Vec<PathBuf> {
    if is_for_tests(path) {
        Vec::new()
    } else if path.is_dir() {
        entries(path).flat_map(|path| files_without_tests(&path)).collect()
    } else {
        vec![path.to_owned()]
    }
}

/// The numbered lines of a file, without comments and without the items that only tests have.
fn product_lines(text: &str) -> Vec<(usize, &str)> {
    let mut lines = (1..).zip(text.lines());
    let mut kept = Vec::new();
    while let Some((number, line)) = lines.next() {
        if line == "#[cfg(test)]" {
            lines.find(|(_, line)| *line == "}" || !line.starts_with(' ') && line.ends_with(';'));
        } else if !line.trim_start().starts_with("//") {
            kept.push((number, line));
        }
    }
    kept
}

/// The lines of some layers that `is_meant` picks, each with its place.
fn search(layers: &[&str], is_meant: impl Fn(&str) -> bool) -> Vec<String> {
    let roots = entries(&source_folder()).filter(|path| layers.contains(&name_of(path)));
    let files: Vec<_> = roots.flat_map(|root| files_without_tests(&root)).collect();
    assert!(!files.is_empty(), "there is no code in {layers:?}");
    let mut found = Vec::new();
    for file in files {
        let text = std::fs::read_to_string(&file).unwrap();
        let lines = product_lines(&text).into_iter().filter(|(_, line)| is_meant(line));
        found.extend(lines.map(|(number, line)| format!("{}:{number}: {line}", file.display())));
    }
    found
}

#[test]
fn imports_point_one_way() {
    for (index, layer) in LAYERS.into_iter().enumerate() {
        let points_up = |line: &str| {
            line.split("crate::").skip(1).any(|path| {
                let name = path.split(|letter: char| !letter.is_alphanumeric()).next().unwrap();
                !LAYERS[..=index].contains(&name)
            })
        };
        assert_eq!(search(&[layer], points_up), [""; 0], "{layer} imports a later layer");
    }
}

#[test]
fn the_shared_layers_hardly_name_a_machine() {
    let machines: Vec<_> = entries(&source_folder().join("machine"))
        .filter(|folder| folder.join("profile.rs").exists())
        .map(|folder| name_of(&folder).to_owned())
        .collect();
    assert!(machines.contains(&"hp87".to_owned()));
    let names_one = |line: &str| {
        let line = line.to_lowercase().replace('-', "");
        machines.iter().any(|machine| line.contains(machine))
    };
    let found = search(&SHARED_LAYERS, names_one);
    assert!(found.len() <= MAX_LINES_THAT_NAME_A_MACHINE, "{found:#?}");
}

#[test]
fn no_machine_is_downcast() {
    let downcasts = |line: &str| line.contains("downcast") && !line.contains("panic");
    assert_eq!(search(&SHARED_LAYERS, downcasts), [""; 0]);
    assert_eq!(search(&["machine"], |line| line.contains("any::Any")), [""; 0]);
}
