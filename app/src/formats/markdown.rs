//! Markdown as a flat list of blocks, which is all that the manual and boards' help need.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Block {
    /// The level is 1 for a title.
    Heading(u8, String),
    /// `marker` is a list's bullet or number, and `depth` how many lists the text is in.
    Text {
        depth: usize,
        marker: String,
        spans: Vec<Span>,
    },
    Code(String),
    /// Rows of cells, with the headings first.
    Table(Vec<Vec<Vec<Span>>>),
}

/// A run of text in one style.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) text: String,
    pub(crate) code: bool,
    pub(crate) stressed: bool,
    pub(crate) link: Option<String>,
}

#[derive(Default)]
struct Gatherer {
    blocks: Vec<Block>,
    spans: Vec<Span>,
    /// The style of the next text.
    style: Span,
    /// For each open list, its next number if it has numbers.
    lists: Vec<Option<u64>>,
    marker: String,
    rows: Vec<Vec<Vec<Span>>>,
}

/// Pictures and HTML are left out.
pub(crate) fn parse(markdown: &str) -> Vec<Block> {
    let mut gatherer = Gatherer::default();
    for event in Parser::new_ext(markdown, Options::ENABLE_TABLES) {
        match event {
            Event::Start(tag) => gatherer.start(tag),
            Event::End(tag) => gatherer.end(tag),
            Event::Text(text) => gatherer.add(&text, false),
            Event::Code(text) => gatherer.add(&text, true),
            Event::SoftBreak | Event::HardBreak => gatherer.add(" ", false),
            _ => {}
        }
    }
    gatherer.blocks
}

/// What follows `#` in a link to this heading.
pub(crate) fn anchor(heading: &str) -> String {
    let kept = heading.chars().filter(|&c| c.is_alphanumeric() || matches!(c, ' ' | '-' | '_'));
    kept.collect::<String>().replace(' ', "-").to_lowercase()
}

impl Gatherer {
    fn add(&mut self, text: &str, code: bool) {
        let is_alike = |last: &&mut Span| {
            (last.code, last.stressed, &last.link) == (code, self.style.stressed, &self.style.link)
        };
        match self.spans.last_mut().filter(is_alike) {
            Some(last) => last.text.push_str(text),
            None => self.spans.push(Span { text: text.to_owned(), code, ..self.style.clone() }),
        }
    }

    fn start(&mut self, tag: Tag) {
        match tag {
            Tag::Emphasis | Tag::Strong => self.style.stressed = true,
            Tag::Link { dest_url, .. } => self.style.link = Some(dest_url.into_string()),
            Tag::CodeBlock(_) | Tag::Image { .. } => self.end_text(),
            Tag::List(first) => {
                self.end_text();
                self.lists.push(first);
            }
            Tag::Item => {
                let number = self.lists.last_mut().and_then(Option::as_mut);
                let number = number.map(|next| std::mem::replace(next, *next + 1));
                self.marker = number.map_or("•".into(), |number| format!("{number}."));
            }
            Tag::TableHead | Tag::TableRow => self.rows.push(Vec::new()),
            _ => {}
        }
    }

    fn end(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Emphasis | TagEnd::Strong => self.style.stressed = false,
            TagEnd::Link => self.style.link = None,
            TagEnd::Image => self.spans.clear(),
            TagEnd::Paragraph | TagEnd::Item => self.end_text(),
            TagEnd::List(_) => drop(self.lists.pop()),
            TagEnd::Heading(level) => {
                let text = self.take_plain();
                self.blocks.push(Block::Heading(level as u8, text));
            }
            TagEnd::CodeBlock => {
                let text = self.take_plain();
                self.blocks.push(Block::Code(text));
            }
            TagEnd::TableCell => {
                let cell = std::mem::take(&mut self.spans);
                if let Some(row) = self.rows.last_mut() {
                    row.push(cell);
                }
            }
            TagEnd::Table => self.blocks.push(Block::Table(std::mem::take(&mut self.rows))),
            _ => {}
        }
    }

    fn take_plain(&mut self) -> String {
        self.spans.drain(..).map(|span| span.text).collect::<String>().trim_end().to_owned()
    }

    fn end_text(&mut self) {
        if !self.spans.is_empty() {
            let (marker, spans) =
                (std::mem::take(&mut self.marker), std::mem::take(&mut self.spans));
            self.blocks.push(Block::Text { depth: self.lists.len(), marker, spans });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_block_is_found() {
        let plain = |text: &str| Span { text: text.into(), ..Span::default() };
        let item = |depth, marker: &str, spans| Block::Text { depth, marker: marker.into(), spans };
        let page = "# `a`: b\n\n![no](p.png)\n\n2. one\n   two\n   - [in](x.md)\n3. *end*\n\n\
                    ```sh\nls\n```\n\n| H |\n|---|\n| `\\|CPM` |\n";
        let expected = [
            Block::Heading(1, "a: b".into()),
            item(1, "2.", vec![plain("one two")]),
            item(2, "•", vec![Span { link: Some("x.md".into()), ..plain("in") }]),
            item(1, "3.", vec![Span { stressed: true, ..plain("end") }]),
            Block::Code("ls".into()),
            Block::Table(vec![
                vec![vec![plain("H")]],
                vec![vec![Span { code: true, ..plain("|CPM") }]],
            ]),
        ];
        assert_eq!(parse(page), expected);
        assert_eq!(anchor("When a run ends, and why"), "when-a-run-ends-and-why");
    }
}
