//! The editor, at the other end of standard input and output.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use anyhow::{Result, anyhow};
use serde_json::{Value, json};

use super::request::Request;
use super::wire::{Piece, Wire};
use crate::host::mutex::lock;
use crate::host::notice::{Level, Notice, Notices};
use crate::host::standard_output;

pub(super) enum Heard {
    Request(Request),
    Nothing,
    Gone,
}

#[derive(Clone)]
pub(super) struct Client {
    inbox: Arc<Mutex<Receiver<Piece>>>,
    /// With the number of the last message that was sent.
    outbox: Arc<Mutex<(File, u64)>>,
}

impl Client {
    pub(super) fn on_standard_streams() -> Result<Self> {
        let output = standard_output::take()?;
        let (sender, inbox) = mpsc::channel();
        thread::spawn(move || read_all(io::stdin(), &sender));
        Ok(Self { inbox: Arc::new(inbox.into()), outbox: Arc::new((output, 0).into()) })
    }

    /// Waits so long for a request. Anything else that comes is refused here.
    pub(super) fn listen(&self, wait: Duration) -> Heard {
        loop {
            match lock(&self.inbox).recv_timeout(wait).map(Request::parse) {
                Ok((request, None)) => return Heard::Request(request),
                Ok((request, Some(fault))) => {
                    self.answer(&request, Err(anyhow!("cannot understand a message: {fault}")));
                }
                Err(RecvTimeoutError::Timeout) => return Heard::Nothing,
                Err(RecvTimeoutError::Disconnected) => return Heard::Gone,
            }
        }
    }

    pub(super) fn answer(&self, request: &Request, result: Result<Value>) {
        let Request { seq, command, .. } = request;
        let mut message = json!({ "type": "response", "request_seq": seq, "command": command });
        message["success"] = result.is_ok().into();
        message["body"] = result.unwrap_or_else(|error| {
            let text = Notice::from(&error).text;
            message["message"] = text.clone().into();
            json!({ "error": { "id": 1, "format": text, "showUser": command == "launch" } })
        });
        self.send(message);
    }

    pub(super) fn announce(&self, event: &str, body: Value) {
        let mut message = json!({ "type": "event", "event": event });
        message["body"] = body;
        self.send(message);
    }

    /// Writes a line in the editor's console.
    pub(super) fn tell(&self, notice: &Notice) {
        let category = if notice.level == Level::Info { "console" } else { "stderr" };
        self.announce("output", json!({ "category": category, "output": format!("{notice}\n") }));
    }

    pub(super) fn pass_on(&self, notices: &mut Notices) {
        notices.take().iter().for_each(|notice| self.tell(notice));
    }

    /// An editor that no longer reads has gone, which its other pipe will tell.
    fn send(&self, mut message: Value) {
        let (output, seq) = &mut *lock(&self.outbox);
        *seq += 1;
        message["seq"] = (*seq).into();
        let text = message.to_string();
        output.write_all(format!("Content-Length: {}\r\n\r\n{text}", text.len()).as_bytes()).ok();
    }
}

fn read_all(mut input: impl Read, sender: &Sender<Piece>) {
    let (mut wire, mut buffer) = (Wire::default(), vec![0; 1 << 16]);
    loop {
        match input.read(&mut buffer) {
            Ok(count @ 1..) => {
                wire.receive(&buffer[..count])
                    .into_iter()
                    .for_each(|piece| drop(sender.send(piece)));
            }
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            _ => return,
        }
    }
}
