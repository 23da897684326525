//! Expressions: the debugger's own, with the variables of C among their terms.
//!
//! Each of those, with any members and subscripts, is replaced by its value. The machine does the rest.

use std::fmt::Write;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use fiftyway_core::Machine;
use fiftyway_core::analyser::BusCycle;
use fiftyway_core::debug::{Place, Symbols};

use super::frames::Frame;
use super::object::Object;
use crate::formats::source_map::SourceMap;
use crate::formats::source_map::c::{Function, Kind, Program};

/// Keeps the recursion shallow.
const LONGEST_TEXT: usize = 400;

/// What the names in an expression may mean.
pub(super) struct Scope<'a> {
    pub(super) machine: &'a mut Machine,
    pub(super) map: &'a SourceMap,
    pub(super) symbols: &'a Symbols,
    pub(super) frame: Option<Frame>,
    /// What `address` and `value` are about.
    pub(super) access: Option<BusCycle>,
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()))
}

/// The text of a subscript whose opening bracket has been taken, and what follows it.
fn split_subscript(text: &str) -> Option<(&str, &str)> {
    let mut depth = 1;
    text.split_once(|c| {
        depth += i32::from(c == '[') - i32::from(c == ']');
        depth == 0
    })
}

impl<'a> Scope<'a> {
    pub(super) fn function(&self) -> Option<(&'a Arc<Program>, &'a Function)> {
        let Place { address, bank } = self.frame?.place;
        self.map.programs.iter().find_map(|own| Some((own, own.function_at(address, bank)?)))
    }

    /// The function's variables, each name once, with those of them that can be found.
    pub(super) fn locals(&self) -> Vec<(&'a str, Option<Object>)> {
        let (Some((program, function)), Some(frame)) = (self.function(), self.frame) else {
            return Vec::new();
        };
        let mut locals = function.locals_at(frame.place.address);
        locals.sort_by_key(|local| &local.name);
        locals.dedup_by_key(|local| &local.name);
        let find =
            |local| Object::of_variable(local, program, Some((function, frame)), self.machine);
        locals.into_iter().map(|local| (&*local.name, find(local))).collect()
    }

    /// A local, or else this module's own, or else a global, or else another module's own.
    fn variable(&self, name: &str) -> Result<Option<Object>> {
        if let Some((_, local)) = self.locals().into_iter().find(|local| local.0 == name) {
            return local
                .map(Some)
                .with_context(|| format!("`{name}` has been optimised away here"));
        }
        let module = self.function().map(|(_, function)| &function.module);
        let all =
            self.map.programs.iter().flat_map(|own| own.globals.iter().map(move |v| (own, v)));
        let named = all.filter(|(_, global)| global.name == name);
        let nearest = named.min_by_key(|(_, v)| (v.module.as_ref() != module, v.module.is_some()));
        Ok(nearest.and_then(|(own, global)| Object::of_variable(global, own, None, self.machine)))
    }

    /// Takes the likes of `*list[i + 1].next->name`, if the text begins with one.
    fn take_object(&mut self, text: &mut &str) -> Result<Option<Object>> {
        let named = text.trim_start_matches(['*', ' ']);
        let stars = text[..text.len() - named.len()].matches('*').count();
        let (name, mut rest) = split_name(named);
        let Some(mut object) = self.variable(name)? else { return Ok(None) };
        loop {
            if let Some(inside) = rest.trim_start().strip_prefix('[') {
                let (index, after) = split_subscript(inside).context("a `[` is not closed")?;
                let index = self.number(index)?;
                (object, rest) = (object.element(index, self.machine)?, after);
            } else if let Some(after) = rest.strip_prefix("->").or(rest.strip_prefix('.')) {
                if matches!(object.of.kind, Kind::Pointer(_)) {
                    object = object.element(0, self.machine)?;
                }
                let (name, after) = split_name(after);
                let member = object.members().into_iter().find(|member| member.0 == name);
                let member =
                    member.with_context(|| format!("{} has no member `{name}`", object.of))?.1;
                (object, rest) = (member, after);
            } else {
                *text = rest;
                return (0..stars)
                    .try_fold(object, |own, _| own.element(0, self.machine))
                    .map(Some);
            }
        }
    }

    /// The variable, or the part of one, that is the whole of this text.
    pub(super) fn object(&mut self, mut text: &str) -> Result<Option<Object>> {
        ensure!(text.len() <= LONGEST_TEXT, "it is longer than {LONGEST_TEXT} characters");
        Ok(self.take_object(&mut text)?.filter(|_| text.trim().is_empty()))
    }

    /// The text with a number in the place of each variable, and whether there was any.
    fn substitute(&mut self, mut text: &str) -> Result<(String, bool)> {
        ensure!(text.len() <= LONGEST_TEXT, "it is longer than {LONGEST_TEXT} characters");
        let (mut plain, mut any, mut wants_term) = (String::new(), false, true);
        while let Some(first) = text.chars().next() {
            let mut rest = text.strip_prefix('&').unwrap_or(text);
            if wants_term && let Some(object) = self.take_object(&mut rest)? {
                let address = || object.address().map(i64::from).context("it is in registers");
                let value = if first == '&' { address()? } else { object.number(self.machine)? };
                write!(plain, " ({value}) ")?;
                (text, any, wants_term) = (rest, true, false);
                continue;
            }
            let is_number = wants_term && "&#$%".contains(first);
            let length = match text.as_bytes() {
                [b'\'', _, b'\'', ..] | [b'&', b'&', ..] => 2 + usize::from(first == '\''),
                _ if is_number || is_in_name(first) => {
                    let tail = &text[first.len_utf8()..];
                    text.len()
                        - tail.trim_start_matches(|c| is_in_name(c) || ".@?'".contains(c)).len()
                }
                _ => first.len_utf8(),
            };
            let (token, rest) = text.split_at(length);
            match (token, self.access) {
                ("address", Some(cycle)) => plain += &cycle.address.to_string(),
                ("value", Some(cycle)) => plain += &cycle.data.to_string(),
                _ => plain += token,
            }
            let is_word = ["and", "or", "not"].iter().any(|word| word.eq_ignore_ascii_case(token));
            let ends_term = token.ends_with(|c| is_in_name(c) || ")]'".contains(c)) && !is_word;
            (text, wants_term) =
                (rest, if first.is_whitespace() { wants_term } else { !ends_term });
        }
        Ok((plain, any))
    }

    pub(super) fn names_a_variable(&mut self, text: &str) -> bool {
        self.substitute(text).is_ok_and(|(_, any)| any)
    }

    pub(super) fn number(&mut self, text: &str) -> Result<i64> {
        if let Ok(truth) = text.trim().parse::<bool>() {
            return Ok(truth.into());
        }
        let (plain, _) = self.substitute(text)?;
        Ok(self.machine.evaluate(&plain, self.symbols)?)
    }

    pub(super) fn show(&mut self, text: &str, hex: bool) -> Result<String> {
        Ok(match self.object(text)? {
            Some(object) => object.show(hex, self.machine),
            None if hex => format!("0x{:02X}", self.number(text)?),
            None => self.number(text)?.to_string(),
        })
    }

    pub(super) fn assign(&mut self, object: &Object, text: &str) -> Result<()> {
        let value = if object.of.kind == Kind::Float {
            let real =
                text.trim().parse().or_else(|_| self.number(text).map(|whole| whole as f32))?;
            f32::to_bits(real).into()
        } else {
            self.number(text)?
        };
        object.set(value, self.machine)
    }
}
