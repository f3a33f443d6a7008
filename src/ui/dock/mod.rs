//! The docked panes, their layouts, and the file that keeps both.

mod arrangement;
mod presets;
#[cfg(test)]
mod tests;
mod viewer;

use std::collections::BTreeMap;

use arrangement::{Desk, window_rect};
use eframe::egui;
use egui_dock::{DockArea, DockState, NodeIndex, NodePath, Surface, SurfaceIndex};
pub use presets::{Layout, ShownMachine};
use serde::{Deserialize, Serialize};

use super::panes::{Pane, PaneContext, PaneKind, REGISTRY, Request};
use super::widgets;
use crate::machine::MachineKind;
use crate::media::stored::Format;

/// One pane: the id of its kind, then `#2` and so on for further panes of that kind.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct PaneId(String);

impl PaneId {
    pub fn first(kind: &str) -> Self {
        Self(kind.into())
    }

    fn kind(&self) -> Option<&'static PaneKind> {
        match self.0.split_once('#') {
            Some((id, _)) => PaneKind::with_id(id).filter(|kind| kind.several),
            None => PaneKind::with_id(&self.0),
        }
    }

    fn number(&self) -> Option<&str> {
        self.0.split_once('#').map(|(_, number)| number)
    }
}

/// The contents of `layout.ron`.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct LayoutFile {
    version: u32,
    current: Layout,
    /// Only the layouts that the user has changed.
    desks: BTreeMap<MachineKind, BTreeMap<Layout, Desk>>,
    /// Each pane's settings, themselves in RON.
    panes: BTreeMap<PaneId, String>,
}

impl LayoutFile {
    /// Every pane in view at once, for measuring and testing.
    #[cfg(any(test, feature = "bench-window"))]
    pub fn with_every_pane() -> Self {
        let panes: Vec<PaneId> = REGISTRY.iter().map(|kind| PaneId::first(kind.id)).collect();
        let desk = Desk { docked: Some(presets::tiled(&panes, true)), floating: Vec::new() };
        let desks = MachineKind::ALL.map(|kind| (kind, [(Layout::Debug, desk.clone())].into()));
        Self {
            version: Self::VERSION,
            current: Layout::Debug,
            desks: desks.into(),
            panes: BTreeMap::new(),
        }
    }
}

impl Format for LayoutFile {
    const VERSION: u32 = 1;
}

pub struct Workspace {
    shown: ShownMachine,
    layout: Layout,
    dock: DockState<PaneId>,
    /// The changed layouts, as they were when they were last shown.
    desks: BTreeMap<MachineKind, BTreeMap<Layout, Desk>>,
    panes: BTreeMap<PaneId, Box<dyn Pane>>,
    last_clicked: Option<PaneId>,
    /// egui shows a new window once before it knows its size, and may push it aside meanwhile.
    /// So these are put in their places again after that frame.
    new_windows: Vec<(SurfaceIndex, egui::Pos2)>,
}

impl Workspace {
    pub fn new(file: LayoutFile, shown: ShownMachine) -> Self {
        let firsts = REGISTRY.iter().map(|kind| PaneId::first(kind.id));
        let make = |id: PaneId| {
            let pane = id.kind()?.make(file.panes.get(&id).map(String::as_str));
            Some((id, pane))
        };
        let panes = firsts.chain(file.panes.keys().cloned()).filter_map(make).collect();
        let mut workspace = Self {
            shown,
            layout: file.current,
            dock: DockState::new(Vec::new()),
            desks: file.desks,
            panes,
            last_clicked: None,
            new_windows: Vec::new(),
        };
        workspace.lay_out();
        workspace
    }

    pub fn file(&mut self) -> LayoutFile {
        self.note_desk();
        let placed: Vec<PaneId> =
            self.desks.values().flat_map(BTreeMap::values).flat_map(Desk::panes).collect();
        // A further pane of a kind ends when no layout shows it.
        self.panes.retain(|id, _| id.number().is_none() || placed.contains(id));
        let settings =
            self.panes.iter().filter_map(|(id, pane)| Some((id.clone(), pane.settings()?)));
        LayoutFile {
            version: LayoutFile::VERSION,
            current: self.layout,
            desks: self.desks.clone(),
            panes: settings.collect(),
        }
    }

    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// Each machine has its own three layouts.
    pub fn switch_to(&mut self, shown: ShownMachine, layout: Layout) {
        if (shown, layout) == (self.shown, self.layout) {
            return;
        }
        self.note_desk();
        (self.shown, self.layout) = (shown, layout);
        self.lay_out();
    }

    pub fn reset_layout(&mut self) {
        self.dock = self.dock_of(self.preset());
        self.new_windows.clear();
    }

    pub fn show(&mut self, ui: &mut egui::Ui, cx: &mut PaneContext<'_>) {
        if self.dock.iter_all_tabs().next().is_none() {
            return widgets::empty_state(ui, "All panes are closed. The Panes menu opens them.");
        }
        let machine = PaneId::first("machine");
        if self.dock.iter_all_tabs().map(|(_, id)| id).eq([&machine])
            && let Some(alone) = self.panes.get_mut(&machine)
        {
            return alone.show(ui, cx);
        }
        let style = cx.theme.dock_style(ui.style());
        let front = self.front_panes();
        let (panes, last_clicked) = (&mut self.panes, &mut self.last_clicked);
        DockArea::new(&mut self.dock)
            .style(style)
            .show_leaf_close_all_buttons(false)
            .show_leaf_collapse_buttons(false)
            .show_inside(ui, &mut viewer::Viewer { panes, cx, last_clicked, front });
        for (surface, corner) in self.new_windows.drain(..) {
            if let Some(window) = self.dock.get_window_state_mut(surface) {
                window.set_position(corner);
            }
        }
    }

    pub fn panes(&self) -> impl Iterator<Item = &dyn Pane> {
        self.panes.values().map(Box::as_ref)
    }

    pub fn panes_mut(&mut self) -> impl Iterator<Item = &mut Box<dyn Pane>> {
        self.panes.values_mut()
    }

    /// Offers a request to the panes, the visible ones first. Returns whether one took it.
    pub fn offer(&mut self, request: &Request, cx: &mut PaneContext<'_>) -> bool {
        let mut candidates = self.front_panes();
        candidates.extend(self.dock.iter_all_tabs().map(|(_, id)| id.clone()));
        candidates.extend(REGISTRY.iter().map(|kind| PaneId::first(kind.id)));
        let mut asked = std::collections::BTreeSet::new();
        candidates.retain(|id| self.is_available(id) && asked.insert(id.clone()));
        let taker = candidates
            .into_iter()
            .find(|id| self.panes.get_mut(id).is_some_and(|pane| pane.handle(request, cx)));
        taker.inspect(|id| self.reveal(id)).is_some()
    }

    pub fn is_open(&self, id: &PaneId) -> bool {
        self.dock.find_tab(id).is_some()
    }

    /// Whether any pane but the machine's can be seen.
    pub fn shows_insides(&self) -> bool {
        self.front_panes().iter().any(|id| id.0 != "machine")
    }

    /// Whether the machine is in view, and the pane that was clicked last does not want the keys.
    pub fn lets_machine_type(&self) -> bool {
        let front = self.front_panes();
        let clicked = self.last_clicked.as_ref().filter(|id| front.contains(id));
        front.contains(&PaneId::first("machine"))
            && !clicked.and_then(|id| self.panes.get(id)).is_some_and(|pane| pane.takes_keys())
    }

    pub fn forget_click(&mut self) {
        self.last_clicked = None;
    }

    /// Brings a pane to the front, and opens it first if need be.
    pub fn reveal(&mut self, id: &PaneId) {
        if !self.is_available(id) {
            return;
        }
        if !self.is_open(id) {
            self.place(id.clone());
        }
        if let Some(path) = self.dock.find_tab(id) {
            // The path was found a moment ago, so it is valid.
            let _ = self.dock.set_active_tab(path);
        }
    }

    pub fn open_another(&mut self, kind: &PaneKind) {
        let mut ids = (2..).map(|number: u32| PaneId(format!("{}#{number}", kind.id)));
        if let Some(id) = ids.find(|id| !self.panes.contains_key(id)) {
            self.panes.insert(id.clone(), kind.make(None));
            self.reveal(&id);
        }
    }

    /// Puts a pane beside those that it goes with in a preset, or else in the largest place that
    /// does not cover the machine.
    fn place(&mut self, id: PaneId) {
        let machine = PaneId::first("machine");
        let first = PaneId::first(id.kind().map_or("", |kind| kind.id));
        let presets = [self.layout, Layout::Debug, Layout::Learn].map(|one| one.preset(self.shown));
        let groups = presets.iter().flat_map(|preset| preset.groups());
        let mut companions = groups.filter(|group| group.contains(&first)).flatten();
        let free = || self.dock.iter_leaves().filter(|(_, leaf)| !leaf.tabs.contains(&machine));
        let beside =
            companions.find_map(|other| free().find(|(_, leaf)| leaf.tabs.contains(other)));
        let largest = free().max_by_key(|(_, leaf)| leaf.rect.area().max(0.0) as u32);
        let path: Option<NodePath> = beside.or(largest).map(|(path, _)| path);

        if self.dock.main_surface().num_tabs() == 0 {
            self.dock.main_surface_mut().push_to_first_leaf(id);
        } else if id == machine {
            self.dock.main_surface_mut().split_left(
                NodeIndex::root(),
                presets::MACHINE_WIDTH,
                vec![id],
            );
        } else if let Some(leaf) = path.and_then(|path| self.dock.leaf_mut(path).ok()) {
            leaf.append_tab(id);
        } else {
            self.dock.main_surface_mut().split_right(
                NodeIndex::root(),
                presets::MACHINE_WIDTH,
                vec![id],
            );
        }
    }

    fn front_panes(&self) -> Vec<PaneId> {
        self.dock
            .iter_leaves()
            .filter_map(|(_, leaf)| leaf.tabs.get(leaf.active.0).cloned())
            .collect()
    }

    fn is_available(&self, id: &PaneId) -> bool {
        self.panes.contains_key(id) && id.kind().is_some_and(|kind| kind.serves(self.shown.machine))
    }

    fn preset(&self) -> Desk {
        Desk { docked: Some(self.layout.preset(self.shown)), floating: Vec::new() }
    }

    fn dock_of(&self, desk: Desk) -> DockState<PaneId> {
        desk.into_dock(|id| self.is_available(id))
    }

    fn lay_out(&mut self) {
        let changed = self.desks.get(&self.shown.machine).and_then(|desks| desks.get(&self.layout));
        self.dock = self.dock_of(changed.cloned().unwrap_or_else(|| self.preset()));
        let corner = |(index, surface): (SurfaceIndex, &Surface<PaneId>)| match surface {
            Surface::Window(tree, _) => Some((index, window_rect(tree).min)),
            _ => None,
        };
        self.new_windows = self.dock.iter_surfaces_indexed().filter_map(corner).collect();
    }

    /// A layout that is still its preset is not kept, so that it gains any panes added later.
    fn note_desk(&mut self) {
        let desk = Desk::of(&self.dock);
        let unchanged = desk == Desk::of(&self.dock_of(self.preset()));
        let desks = self.desks.entry(self.shown.machine).or_default();
        if unchanged {
            desks.remove(&self.layout);
        } else {
            desks.insert(self.layout, desk);
        }
        self.desks.retain(|_, desks| !desks.is_empty());
    }
}
