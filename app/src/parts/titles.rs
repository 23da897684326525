//! Which title the CPC is running, and what is remembered of it.

mod place;

use fiftyway_core::disc::{Disc, DriveId};
use fiftyway_core::{Config, CrtcType, Machine, Model};

pub(crate) use self::place::{Place, Places};
use crate::formats::model::Stored;
use crate::formats::number::Numbered;
use crate::host::notice::Notices;
use crate::host::titles::{Title, UNTITLED};

/// A headless run knows no title, so that it depends on no earlier run.
pub(crate) struct Titles {
    pub(crate) current: Title,
    /// The disc in drive A, the tape or the cartridge, whichever went in last. It is the title after a restart.
    inserted: Option<Title>,
    /// The program that is being loaded.
    pub(crate) next: Option<Title>,
    /// The title whose disc is in drive A, and that disc at the last look.
    followed: Option<(Title, Disc)>,
    /// The id of the title that the machine has been suited to.
    suited: String,
    /// The model and CRTC that a title's own have taken the place of.
    displaced: Option<(Model, CrtcType)>,
    pub(crate) places: Places,
}

fn untitled() -> Title {
    Title { id: UNTITLED.into(), name: "BASIC".into(), ..Title::default() }
}

impl Default for Titles {
    fn default() -> Self {
        Self {
            current: untitled(),
            inserted: None,
            next: None,
            followed: None,
            suited: UNTITLED.into(),
            displaced: None,
            places: Places::default(),
        }
    }
}

impl Titles {
    /// A disc or a tape has gone in. Under a running title it is only that title's next one.
    pub(crate) fn insert(&mut self, title: Title) {
        if self.current.is_untitled() {
            self.begin(title.clone());
        }
        self.inserted = Some(title);
    }

    /// A title is taking the place of the machine `usual`, unless another has already.
    pub(crate) fn displace(&mut self, usual: Config) {
        self.displaced.get_or_insert((usual.model, usual.crtc));
    }

    /// A cartridge has gone into a machine that was `before`.
    pub(crate) fn insert_cartridge(&mut self, title: Title, before: Config) {
        self.displace(before);
        // A title that has run on a CPC is suited afresh.
        self.suited.clear();
        self.inserted = Some(title);
    }

    /// The cartridge of `title` has come out.
    pub(crate) fn eject_cartridge(&mut self, title: &Title) {
        if self.inserted.take_if(|inserted| inserted.id == title.id).is_some() {
            self.inserted = self.followed.as_ref().map(|(title, _)| title.clone());
        }
    }

    /// Drive A has been given a disc, which is `title` if it can be started, or has been emptied.
    pub(crate) fn change_disc(&mut self, title: Option<Title>, machine: &Machine) {
        let old = self.followed.take().map(|(title, _)| title.id);
        self.inserted.take_if(|inserted| Some(&inserted.id) == old.as_ref());
        if let Some((title, disc)) = title.zip(machine.disc(DriveId::A)) {
            self.followed = Some((title.clone(), disc.clone()));
            self.insert(title);
        }
    }

    /// Makes `title` the running one, from its beginning.
    pub(crate) fn begin(&mut self, title: Title) {
        if title.id != self.current.id {
            self.places.offer_for(&title);
        }
        self.current = title;
    }

    /// The machine, which was `before`, has become that of a state of `title`.
    pub(crate) fn resume(
        &mut self,
        title: Title,
        in_drive: Option<Title>,
        before: Config,
        machine: &Machine,
    ) {
        if title.id != self.current.id {
            self.displace(before);
        }
        self.places.withdraw_offer();
        self.suited.clone_from(&title.id);
        self.current = if title.is_untitled() { untitled() } else { title };
        self.followed = in_drive.clone().zip(machine.disc(DriveId::A).cloned());
        self.inserted =
            if machine.tape().is_some() { Some(self.current.clone()) } else { in_drive };
    }

    /// The CPC starts afresh, with whatever is in it.
    pub(crate) fn restart(&mut self) {
        let title = self.next.clone().or_else(|| self.inserted.clone()).unwrap_or_else(untitled);
        if title.id != self.current.id || title.name != self.current.name {
            self.begin(title);
        }
    }

    /// What `config` should become, the first time that this is asked for the running title. The
    /// machine has the last word, through `allowed`.
    pub(crate) fn suit(&mut self, mut config: Config, allowed: impl Fn(Model) -> Model) -> Config {
        if std::mem::replace(&mut self.suited, self.current.id.clone()) != self.current.id {
            let usual = self.displaced.take().unwrap_or((config.model, config.crtc));
            config.model = allowed(self.current.model.map_or(usual.0, |own| own.0));
            config.crtc = self.current.crtc.and_then(CrtcType::numbered).unwrap_or(usual.1);
            self.displaced = Some(usual).filter(|&usual| usual != (config.model, config.crtc));
        }
        config
    }

    /// The same for a title that is running already, and so must keep its model.
    pub(crate) fn suit_crtc(&mut self, mut config: Config) -> Config {
        self.suited.clone_from(&self.current.id);
        if let Some(crtc) = self.current.crtc.and_then(CrtcType::numbered) {
            self.displace(config);
            config.crtc = crtc;
        }
        config
    }

    /// The user is changing the machine. Returns whether that is for the running title alone.
    pub(crate) fn choose(&mut self, [old, new]: [Config; 2], notices: &mut Notices) -> bool {
        if (old.model, old.crtc) == (new.model, new.crtc) {
            return false;
        }
        // Another model means a restart, which only a disc, a tape or a cartridge outlives.
        let is_inserted = self.inserted.as_ref().is_some_and(|it| it.id == self.current.id);
        if self.current.is_untitled() || old.model != new.model && !is_inserted {
            self.displaced = None;
            return false;
        }
        self.displace(old);
        self.suited.clone_from(&self.current.id);
        let title = &mut self.current;
        title.model = (old.model != new.model).then_some(Stored(new.model)).or(title.model);
        title.crtc = (old.crtc != new.crtc).then(|| new.crtc.number().into()).or(title.crtc);
        if let Some(inserted) = self.inserted.as_mut().filter(|it| it.id == title.id) {
            inserted.clone_from(title);
        }
        self.places.wait(notices);
        match title.save() {
            Ok(()) => notices.info(format!("This choice is kept for {}", title.name)),
            Err(error) => notices.error(&error),
        }
        true
    }

    /// The user has chosen a whole machine, which is now the usual one.
    pub(crate) fn forget_displaced(&mut self) {
        self.displaced = None;
    }

    /// Sees that a disc which the CPC has saved a game on is still known as its title.
    pub(crate) fn follow_disc(&mut self, machine: &Machine, notices: &mut Notices) {
        if let (Some((title, seen)), Some(disc)) = (&mut self.followed, machine.disc(DriveId::A))
            && !disc.is_clone_of(seen)
        {
            seen.clone_from(disc);
            title.adopt(&disc.to_dsk()).unwrap_or_else(|error| notices.error(&error));
        }
    }
}
