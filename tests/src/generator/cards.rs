//! Lays statements out in fixed form.

/// A statement number.
pub(super) type Label = u32;

/// Columns 7 to 72.
const STATEMENT_COLUMNS: usize = 66;

#[derive(Default)]
pub(super) struct Cards {
    text: String,
    label: Option<Label>,
}

impl Cards {
    /// Puts `label` on the next statement.
    pub fn label(&mut self, label: Label) {
        if self.label.is_some() {
            self.push("CONTINUE");
        }
        self.label = Some(label);
    }

    /// Adds an ASCII statement. Cards are filled to column 72, so that a break may fall anywhere,
    /// even inside a Hollerith constant.
    pub fn push(&mut self, statement: impl AsRef<str>) {
        let mut margin = match self.label.take() {
            Some(label) => format!("{label:5} "),
            None => " ".repeat(6),
        };
        let mut rest = statement.as_ref();
        while !rest.is_empty() {
            let (card, after) = rest.split_at(rest.len().min(STATEMENT_COLUMNS));
            self.text += &format!("{margin}{card}\n");
            margin = "     +".to_owned();
            rest = after;
        }
    }

    pub fn labelled(&mut self, label: Label, statement: impl AsRef<str>) {
        self.label(label);
        self.push(statement);
    }

    pub fn into_text(self) -> String {
        self.text
    }
}
