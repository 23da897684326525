//! The Debug Adapter Protocol, through which an editor drives the debugger.
//!
//! An [`Adapter`] waits for the editor to ask for a launch. Whoever then starts the session, in a
//! window or not, puts the adapter around its job, and so it hears the editor between frames.

mod breakpoints;
mod client;
mod control;
mod expression;
mod frames;
mod hardware;
mod job;
mod launch;
mod listing;
mod memory;
mod object;
mod request;
mod sentry;
mod sources;
mod variables;
mod wire;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use anyhow::{Result, anyhow, bail};
use serde_json::{Value, json};

use self::breakpoints::Breakpoints;
use self::client::{Client, Heard};
use self::control::Control;
pub(crate) use self::job::run_headless;
pub(crate) use self::launch::Launch;
use self::request::Request;
use self::sources::Sources;
use self::variables::Variables;
use crate::host::mutex::lock;
use crate::host::terminal;
use crate::session::{Attention, Job, Session};

/// How often an adapter with nothing to do looks whether the program is to end.
const IDLE_POLL: Duration = Duration::from_millis(250);
/// An editor that has not asked for a launch after so many of those is waiting to be configured first.
const POLLS_BEFORE_CONFIGURING: u32 = 4;

const CAPABILITIES: [&str; 19] = [
    "supportsBreakpointLocationsRequest",
    "supportsConditionalBreakpoints",
    "supportsConfigurationDoneRequest",
    "supportsDataBreakpointBytes",
    "supportsDataBreakpoints",
    "supportsDisassembleRequest",
    "supportsEvaluateForHovers",
    "supportsFunctionBreakpoints",
    "supportsGotoTargetsRequest",
    "supportsHitConditionalBreakpoints",
    "supportsInstructionBreakpoints",
    "supportsLogPoints",
    "supportsReadMemoryRequest",
    "supportsSetExpression",
    "supportsSetVariable",
    "supportsStepBack",
    "supportsSteppingGranularity",
    "supportsTerminateRequest",
    "supportsWriteMemoryRequest",
];

/// One conversation with an editor. Its clones are all the same one.
#[derive(Clone)]
pub(crate) struct Adapter(Arc<Mutex<Conversation>>);

struct Conversation {
    client: Client,
    sources: Sources,
    breakpoints: Breakpoints,
    control: Control,
    variables: Variables,
    /// Whether the editor has been asked for its breakpoints: `Some(false)` if it is still to be.
    invited: Option<bool>,
    /// The request to launch, until it is answered.
    launching: Option<Request>,
    /// The request to end, which is answered once every file has been written.
    ending: Option<Request>,
    /// The editor has gone, or is going.
    is_over: bool,
}

impl Adapter {
    /// Takes standard input and output for itself.
    pub(crate) fn open() -> Result<Self> {
        let client = Client::on_standard_streams()?;
        Ok(Self(Arc::new(Mutex::new(Conversation {
            sources: Sources::default(),
            breakpoints: Breakpoints::new(&client),
            control: Control::new(&client),
            variables: Variables::default(),
            invited: None,
            launching: None,
            ending: None,
            is_over: false,
            client,
        }))))
    }

    /// Answers the editor until it asks for a launch, or leaves.
    pub(crate) fn wait_for_launch(&self) -> Option<Launch> {
        let own = &mut *lock(&self.0);
        let mut polls = 0;
        while !own.is_over && !terminal::interrupted() {
            match own.client.listen(IDLE_POLL) {
                Heard::Request(request) if request.command == "launch" => {
                    match Launch::read(request.arguments()) {
                        Ok(launch) => {
                            own.launching = Some(request);
                            return Some(launch);
                        }
                        Err(error) => own.client.answer(&request, Err(error)),
                    }
                }
                Heard::Request(request) => own.obey(request, None),
                Heard::Gone => own.is_over = true,
                Heard::Nothing => polls += u32::from(own.invited.is_some()),
            }
            own.ending.take().inspect(|request| own.client.answer(request, Ok(json!({}))));
            if polls >= POLLS_BEFORE_CONFIGURING {
                own.invite();
            }
        }
        None
    }

    /// Begins to debug a session that has just been started, and has not yet run.
    pub(crate) fn attach(
        &self,
        launch: &Launch,
        job: Box<dyn Job>,
        session: &mut Session,
    ) -> Result<Box<dyn Job>> {
        let own = &mut *lock(&self.0);
        launch.load_symbols(session)?;
        session.debugger.set_editor(&mut session.machine, own.breakpoints.sentry());
        own.breakpoints.are_ignored = launch.no_debug;
        own.control.stops_on_entry = launch.stop_on_entry;
        own.client.pass_on(&mut session.notices);
        own.launching.take().inspect(|request| own.client.answer(request, Ok(json!({}))));
        own.invite();
        Ok(Box::new(job::Debugged { adapter: self.clone(), job }))
    }

    /// Tells the editor that the session has ended, or could not be started.
    pub(crate) fn conclude(&self, result: Result<ExitCode>) {
        let own = &mut *lock(&self.0);
        if let Some(request) = own.launching.take() {
            let error = result.err().unwrap_or_else(|| anyhow!("the window was closed"));
            return own.client.answer(&request, Err(error));
        }
        let code = match result {
            Ok(code) => u8::from(code != ExitCode::SUCCESS),
            Err(error) => {
                own.client.tell(&(&error).into());
                2
            }
        };
        own.client.announce("exited", json!({ "exitCode": code }));
        own.client.announce("terminated", json!({}));
        own.ending.take().inspect(|request| own.client.answer(request, Ok(json!({}))));
        (own.control, own.invited) = (Control::new(&own.client), None);
    }
}

impl Conversation {
    fn invite(&mut self) {
        if self.invited.replace(true) != Some(true) {
            self.client.announce("initialized", json!({}));
        }
    }

    /// Takes note of what the window has done, and answers what the editor has asked.
    fn attend(&mut self, session: &mut Session, paused: &mut bool, wait: Duration) -> Attention {
        let mut attention = Attention::Idle;
        if self.sources.follow(session.debugger.source_map()) {
            self.breakpoints.renew(&mut self.sources, session);
        }
        self.control.observe(session, *paused, &self.breakpoints);
        while self.ending.is_none() && !self.is_over {
            let wait = if attention == Attention::Idle { wait } else { Duration::ZERO };
            match self.client.listen(wait) {
                Heard::Request(request) => self.obey(request, Some(session)),
                Heard::Gone => self.is_over = true,
                Heard::Nothing => {
                    *paused = !self.control.is_running();
                    return attention;
                }
            }
            attention = Attention::Given;
        }
        Attention::Ended
    }

    /// Whatever goes wrong is only this request's failure.
    fn obey(&mut self, request: Request, mut session: Option<&mut Session>) {
        if let command @ ("disconnect" | "terminate") = request.command.as_str() {
            self.is_over |= command == "disconnect";
            self.ending = Some(request);
            return;
        }
        let work = AssertUnwindSafe(|| self.answer(&request, session.as_deref_mut()));
        let result = catch_unwind(work).unwrap_or_else(|_| Err(anyhow!("internal error")));
        self.client.answer(&request, result);
        if let Some(session) = session {
            self.control.carry_out(session, &self.breakpoints);
        }
    }

    fn answer(&mut self, request: &Request, session: Option<&mut Session>) -> Result<Value> {
        let Self { sources, breakpoints, control, variables, .. } = self;
        let (command, arguments) = (request.command.as_str(), request.arguments());
        variables.keep_only(control.stop_number());
        Ok(match (command, session) {
            ("initialize", _) => {
                sources.agree(arguments)?;
                self.invited.get_or_insert(false);
                CAPABILITIES.into_iter().map(|name| (name, true)).collect()
            }
            ("configurationDone", _) => control.end_configuration(),
            ("setExceptionBreakpoints", _) => json!({ "breakpoints": [] }),
            ("threads", _) => json!({ "threads": [{ "id": control::THREAD, "name": "Z80" }] }),
            (_, session) if breakpoints::COMMANDS.contains(&command) => {
                breakpoints.set(command, arguments, sources, session, control.is_stopped())?
            }
            ("breakpointLocations", _) => sources.locations(arguments)?,
            ("attach", _) => bail!("there is nothing to attach to: use a launch request"),
            ("launch", _) => bail!("a machine is running already"),
            (_, None) => bail!("`{command}` is unknown, or must wait until a machine is running"),
            (_, Some(_)) if control::COMMANDS.contains(&command) => {
                control.ask(command, arguments)?
            }
            (_, Some(session)) => match command {
                "gotoTargets" => sources.targets(arguments)?,
                "stackTrace" => frames::trace(arguments, sources, control.shown(), session)?,
                "scopes" => variables.scopes(arguments, session)?,
                "variables" => variables.list(arguments, session)?,
                "setVariable" => variables.set(arguments, session)?,
                "evaluate" => variables.evaluate(arguments, session)?,
                "setExpression" => variables.assign(arguments, session)?,
                "dataBreakpointInfo" => variables.watchable(arguments, session)?,
                "readMemory" => memory::read(arguments, &session.machine)?,
                "writeMemory" => memory::write(arguments, &mut session.machine)?,
                "disassemble" => listing::disassemble(arguments, sources, session)?,
                _ => bail!("Fiftyway has no request `{command}`"),
            },
        })
    }
}
