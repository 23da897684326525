//! Starting a session from plain values, which a command line, the settings or anything else can make.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use fiftyway_core::disc::DriveId;
use fiftyway_core::{Config, CrtcType, Maker, Model, Refresh, TStates};

use super::Session;
use crate::formats::kind::Kind;
use crate::formats::medium::Medium;
use crate::formats::model;
use crate::host::media::{self, RawBinary};
use crate::host::notice::Notices;
use crate::parts::boards;
use crate::parts::cartridge::Cartridge;
use crate::parts::deck::TapeCommand;
use crate::parts::drives::{self, Drives};
use crate::parts::sockets::Setup;
use crate::parts::switches::Switches;

/// Which machine is switched on, and what is in it.
#[derive(Debug, Clone, Default)]
pub(crate) struct Plan {
    /// The machine, wherever neither the choices nor the files say otherwise.
    pub(crate) usual: Setup,
    pub(crate) choices: Choices,
    /// Images to fit in place of installed ones.
    pub(crate) firmware: Vec<PathBuf>,
    pub(crate) drives: drives::Options,
    pub(crate) switches: Switches,
    pub(crate) boards: boards::Options,
    pub(crate) software: Software,
    /// Whether a person is at the machine. Printers then have paper, no printout replaces another, a
    /// state is given the stock boards that it needs, and a disc starts as the user last chose.
    pub(crate) attended: bool,
    /// Files that the user has opened before, newest first. A state's discs and tape are looked for
    /// among them.
    pub(crate) recent: Vec<PathBuf>,
}

/// What the user has asked for, and a file may not change.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Choices {
    pub(crate) model: Option<Model>,
    pub(crate) crtc: Option<CrtcType>,
    pub(crate) refresh: Option<Refresh>,
    pub(crate) maker: Option<Maker>,
}

/// Files that are opened together, and what is then typed.
#[derive(Debug, Clone, Default)]
pub(crate) struct Software {
    pub(crate) files: Vec<PathBuf>,
    pub(crate) binary: Option<RawBinary>,
    pub(crate) no_autorun: bool,
    /// If there is any, even an empty one, it takes the place of autorun.
    pub(crate) text: Option<String>,
    pub(crate) record_tape: Option<PathBuf>,
}

impl Choices {
    pub(super) fn apply(self, mut config: Config) -> Config {
        config.model = self.model.unwrap_or(config.model);
        config.crtc = self.crtc.unwrap_or(config.crtc);
        config.refresh = self.refresh.unwrap_or(config.refresh);
        config.maker = self.maker.unwrap_or(config.maker);
        config
    }

    /// Which Plus takes a cartridge that is meant for the machine `present`.
    pub(super) fn model_for_cartridge(self, present: Model) -> Result<Model> {
        let model = self.model.unwrap_or(if present.is_plus() { present } else { Model::Plus6128 });
        ensure!(
            model.is_plus(),
            "a {} has no slot for a cartridge: use --model 464plus, 6128plus or gx4000",
            model::name(model)
        );
        Ok(model)
    }
}

impl Software {
    /// Reads each file. Of a ZIP, it takes the likeliest member.
    fn read(&self, notices: &mut Notices) -> Result<Vec<Medium>> {
        let files = self.files.iter().map(|path| media::read_likeliest(path, notices));
        files.chain(self.binary.iter().map(media::read_binary)).collect()
    }
}

impl Plan {
    /// The machine for these media. Lower ROMs among them are fitted as any other firmware is.
    fn setup(&self, media: &[Medium], notices: &mut Notices) -> Result<Setup> {
        let mut setup = self.usual.clone();
        let kinds = media.iter().map(|medium| medium.kind);
        let mut kinds = kinds.filter(|kind| !matches!(kind, Kind::Rom | Kind::Firmware)).peekable();
        if kinds.peek().is_some() && kinds.all(|kind| kind == Kind::Tape) {
            // It has the deck, and no disc ROM to take up memory.
            setup.config.model =
                if setup.config.model.is_plus() { Model::Plus464 } else { Model::Cpc464 };
        }
        let opened = of_kinds(media, &[Kind::Firmware]).into_iter().map(media::image_file);
        let roms = self.firmware.iter().filter(|path| cartridge_at(path).is_none());
        let named: Vec<_> = opened.chain(roms.cloned().map(Ok)).collect::<Result<_>>()?;
        if !named.is_empty() {
            setup = setup.with_firmware(named)?;
        }
        setup.config = self.choices.apply(setup.config);
        if let Some(medium) = of_kinds(media, &[Kind::Cartridge]).first() {
            let model = self.choices.model_for_cartridge(setup.config.model);
            let cartridge = Cartridge::read(medium, &mut Notices::default());
            setup.cartridge = Some(cartridge.with_context(|| medium.cannot_open())?);
            setup.config.model = model.with_context(|| medium.cannot_open())?;
        }
        if setup.config.model.is_plus() && self.choices.crtc.is_some_and(|it| it != CrtcType::Type3)
        {
            notices.warn("a Plus has its own CRTC, which is type 3");
        }
        Ok(setup)
    }
}

impl Session {
    pub(crate) fn start(plan: &Plan) -> Result<Self> {
        let mut notices = Notices::default();
        let mut media = plan.software.read(&mut notices)?;
        media.extend(plan.firmware.iter().filter_map(|path| cartridge_at(path)));
        let mut session = Self::new(plan.setup(&media, &mut notices)?)?;
        session.drives = Drives::new(&plan.drives, &mut session.machine);
        plan.switches.set(&mut session.machine);
        (session.attended, session.recent) = (plan.attended, plan.recent.clone());
        if plan.attended {
            session.printer.spares_earlier = true;
            session.autorun.remembers = true;
            session.boards.attend(session.printer.paper.get_or_insert_default());
        }
        if plan.drives.discard_writes {
            session.boards.discard_writes();
        }
        session.watcher.switch(plan.boards.watch);
        session.boards.fit_all(&plan.boards, &mut session.machine, &mut session.notices)?;
        session.follow_ddi_1()?;
        session.notices.append(&mut notices);
        if session.setup().cartridge.is_some() {
            session.titles.displace(plan.choices.apply(plan.usual.config));
        }
        session.insisted = plan.choices;
        session.open_media(&media, &plan.software)?;
        session.insisted = Choices::default();
        if plan.attended && media.is_empty() {
            session.titles.places.offer_latest();
        }
        Ok(session)
    }

    pub(crate) fn open_all(&mut self, software: &Software) -> Result<()> {
        let media = software.read(&mut self.notices)?;
        self.keep_place();
        self.open_media(&media, software)
    }

    /// Puts each file where it belongs and starts one: a program, or else a disc, or else a tape.
    fn open_media(&mut self, media: &[Medium], software: &Software) -> Result<()> {
        self.watcher.raw_binary.clone_from(&software.binary);
        let (discs, tapes) = (of_kinds(media, &[Kind::Disc]), of_kinds(media, &[Kind::Tape]));
        let programs = of_kinds(
            media,
            &[
                Kind::Snapshot,
                Kind::State,
                Kind::Dandanator,
                Kind::Basic,
                Kind::Listing,
                Kind::Binary,
            ],
        );
        if let [first, second, ..] = programs[..] {
            bail!("{} and {} cannot both be running: name one", first.name(), second.name());
        }
        ensure!(
            discs.len() <= DriveId::ALL.len(),
            "there are two drives, and {} discs",
            discs.len()
        );
        if let [first, second, ..] = of_kinds(media, &[Kind::Folder])[..] {
            bail!("{} and {} cannot both be the drive: name one", first.name(), second.name());
        }
        let cartridges = of_kinds(media, &[Kind::Cartridge]);
        if let [first, second, ..] = cartridges[..] {
            bail!("{} and {} cannot both be in the slot: name one", first.name(), second.name());
        }
        cartridges.iter().try_for_each(|cartridge| self.open(cartridge, true))?;
        // A game's cartridge starts itself, and may want the discs that came with it.
        let has_other = !(discs.is_empty() && tapes.is_empty());
        let is_game = has_other && !cartridges.is_empty() && !self.reaches_basic();
        let autorun = !software.no_autorun && software.text.is_none() && !is_game;

        for medium in of_kinds(media, &[Kind::Rom, Kind::Folder]) {
            self.open(medium, false)?;
        }
        // Drive A comes last, since its start command must outlive any reset.
        for (medium, drive) in discs.iter().zip(DriveId::ALL).rev() {
            let start = autorun && programs.is_empty() && drive == DriveId::A;
            self.open_disc(medium, drive, start).with_context(|| medium.cannot_open())?;
        }
        if let Some(tape) = tapes.first() {
            self.leave_console().with_context(|| tape.cannot_open())?;
        }
        self.deck.insert_sides(&tapes, &mut self.machine)?;
        if let Some(tape) = tapes.first().filter(|_| discs.is_empty() || !self.autorun.can_start())
        {
            self.note_tape(tape);
        }
        // A title that is not started now may be started by hand, and needs its own machine then.
        if self.elapsed() == TStates(0) && self.restart_title() {
            self.power_cycle();
        } else if programs.is_empty() && has_other {
            self.titles.restart();
        }
        if let Some(path) = &software.record_tape {
            self.tape_command(TapeCommand::Record(path.clone()))?;
        }
        if let Some(program) = programs.first() {
            // The older snapshots cannot say that they are of a Plus, but a cartridge beside one does.
            let asked = self.insisted;
            if program.kind == Kind::Snapshot && !cartridges.is_empty() {
                self.insisted.model = Some(self.setup().config.model);
            }
            // There is no other way to start a binary, so typing is taken to be meant for it.
            let run = autorun || program.kind == Kind::Binary && !software.no_autorun;
            let opened = self.open(program, run);
            self.insisted = asked;
            opened?;
        } else if autorun && discs.is_empty() && !tapes.is_empty() {
            self.deck.start();
        }
        let text = software.text.as_deref().unwrap_or_default();
        self.typist.type_text(text).context("cannot type the text of --type")
    }
}

/// A Plus has its firmware on a cartridge, so one may be named as firmware. A plain image that is no
/// longer than three ROMs is taken for those.
fn cartridge_at(path: &Path) -> Option<Medium> {
    let file = media::head_of(path);
    let is_one = Kind::by_content(&file) == Some(Kind::Cartridge);
    is_one.then(|| Medium::new(path, Kind::Cartridge, file))
}

fn of_kinds<'a>(media: &'a [Medium], kinds: &[Kind]) -> Vec<&'a Medium> {
    media.iter().filter(|medium| kinds.contains(&medium.kind)).collect()
}
