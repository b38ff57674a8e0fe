//! TOML text as it is written, a heading or a key at a time.

/// In bytes. Only a single item that is longer makes a packed line pass it.
const WIDTH: usize = 100;

#[derive(Default)]
pub(crate) struct Page {
    pub text: String,
    /// What every heading's key starts with.
    prefix: String,
}

impl Page {
    /// For the tables below a key.
    #[cfg(feature = "app")]
    pub fn within(key: &str) -> Self {
        Self { text: String::new(), prefix: format!("{key}.") }
    }

    pub fn heading(&mut self, heading: &str) {
        let (brackets, key) = heading.split_at(if heading.starts_with("[[") { 2 } else { 1 });
        self.text.extend(["\n", brackets, &self.prefix, key, "\n"]);
    }

    pub fn field(&mut self, key: &str, value: Option<String>) {
        if let Some(value) = value {
            self.text.extend([key, " = ", &value, "\n"]);
        }
    }

    /// A list with an item a line, unless it is empty.
    pub fn lines(&mut self, key: &str, items: impl Iterator<Item = String>) {
        let lines: String = items.map(|item| format!("    {item},\n")).collect();
        self.field(key, (!lines.is_empty()).then(|| format!("[\n{lines}]")));
    }

    /// A list with as many items a line as fit, unless it is empty.
    pub fn packed(&mut self, key: &str, items: impl Iterator<Item = String>) {
        let mut lines: Vec<String> = Vec::new();
        for item in items {
            match lines.last_mut() {
                Some(line) if "    , ,".len() + line.len() + item.len() <= WIDTH => {
                    line.extend([", ", &item]);
                }
                _ => lines.push(item),
            }
        }
        match &lines[..] {
            [only] if key.len() + " = []".len() + only.len() <= WIDTH => {
                self.field(key, Some(format!("[{only}]")));
            }
            _ => self.lines(key, lines.into_iter()),
        }
    }
}
