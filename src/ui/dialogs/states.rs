//! The user's saved states, as a gallery.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use eframe::egui::{self, ColorImage, Frame, Image, ScrollArea, TextureHandle, Ui, Vec2, vec2};

use super::simple::Answer;
use crate::error::{Context, Result};
use crate::machine::MachineKind;
use crate::media::files;
use crate::runner::keeping::saved_states::{SavedStates, Shelf};
use crate::runner::state::{self, Manifest};
use crate::ui::widgets;

const THUMBNAIL: Vec2 = vec2(240.0, 100.0);
/// No display is larger, so a larger picture is not decoded.
const LARGEST_PICTURE: u32 = 2048;

#[derive(Debug, Clone, PartialEq)]
pub enum Choice {
    SaveNew,
    Load(PathBuf),
    Export(PathBuf),
    Delete(PathBuf),
}

struct Entry {
    shelf: Shelf,
    number: u32,
    path: PathBuf,
    /// The manifest and the thumbnail, read when the entry first comes into view.
    details: Option<Result<(Manifest, TextureHandle)>>,
}

pub struct Gallery {
    machine: MachineKind,
    entries: Vec<Entry>,
    /// The state whose Delete button has been clicked once.
    doomed: Option<PathBuf>,
}

impl Gallery {
    /// The newest first.
    pub fn of(states: &SavedStates, machine: MachineKind) -> Self {
        let on = |shelf| {
            let entry = move |(number, path)| Entry { shelf, number, path, details: None };
            states.list(shelf).into_iter().map(entry)
        };
        let mut entries: Vec<_> = on(Shelf::Saved).chain(on(Shelf::Backups)).collect();
        entries.sort_by_cached_key(|entry| std::cmp::Reverse(time_of(&entry.path)));
        Self { machine, entries, doomed: None }
    }

    pub fn show(&mut self, ctx: &egui::Context) -> Answer<Choice> {
        super::simple::ask(ctx, &format!("Saved states of the {}", self.machine), 600.0, |ui| {
            let mut choice = None;
            if self.entries.is_empty() {
                ui.weak(
                    "There is none yet. A state holds the whole machine as it is at one moment.",
                );
            }
            let list = ScrollArea::vertical().max_height(ctx.content_rect().height() * 0.6);
            list.auto_shrink([false, true]).show_rows(
                ui,
                THUMBNAIL.y,
                self.entries.len(),
                |ui, rows| {
                    for entry in &mut self.entries[rows] {
                        let chosen = ui.horizontal_top(|ui| entry.show(ui, &mut self.doomed)).inner;
                        choice = choice.take().or(chosen);
                    }
                },
            );
            let save =
                widgets::button_row(ui, |ui| widgets::primary_button(ui, "Save the machine now"));
            choice.or(save.clicked().then_some(Choice::SaveNew))
        })
    }
}

impl Entry {
    fn show(&mut self, ui: &mut Ui, doomed: &mut Option<PathBuf>) -> Option<Choice> {
        let details = self.details.get_or_insert_with(|| read_details(ui.ctx(), &self.path));
        Frame::new().fill(egui::Color32::BLACK).corner_radius(4).show(ui, |ui| {
            match details {
                Ok((_, picture)) => {
                    let image = Image::new(&*picture).max_size(THUMBNAIL).alt_text("The display");
                    ui.add_sized(THUMBNAIL, image)
                }
                Err(_) => ui.allocate_response(THUMBNAIL, egui::Sense::hover()),
            };
        });
        let mut choice = None;
        ui.add_space(6.0);
        ui.vertical(|ui| {
            let title = details.as_ref().map_or("", |(manifest, _)| &manifest.title);
            let name = match (self.shelf, title) {
                (Shelf::Saved, "") => format!("State {}", self.number),
                (Shelf::Saved, _) => format!("State {}: {title}", self.number),
                (Shelf::Backups, "") => "An earlier run".to_owned(),
                (Shelf::Backups, _) => title.to_owned(),
            };
            ui.add(egui::Label::new(egui::RichText::new(name).size(16.0)).truncate());
            if self.shelf == Shelf::Backups {
                ui.weak("Kept automatically, until newer ones push it out");
            }
            match details {
                Ok((manifest, _)) => ui.weak(format!("{}, {}", manifest.firmware, age(&self.path))),
                Err(error) => ui.colored_label(ui.visuals().error_fg_color, error.to_string()),
            };
            ui.horizontal(|ui| {
                if ui.button("Load").clicked() {
                    choice = Some(Choice::Load(self.path.clone()));
                }
                if ui.button("Export…").clicked() {
                    choice = Some(Choice::Export(self.path.clone()));
                }
                let sure = doomed.as_ref() == Some(&self.path);
                if ui.button(if sure { "Delete for good" } else { "Delete" }).clicked() {
                    choice = sure.then(|| Choice::Delete(self.path.clone()));
                    *doomed = Some(self.path.clone());
                }
            });
        });
        choice
    }
}

fn read_details(ctx: &egui::Context, path: &Path) -> Result<(Manifest, TextureHandle)> {
    let file = files::read(path, state::SIZE_LIMIT)?;
    let manifest = state::manifest(&file)?;
    let png = std::io::Cursor::new(state::thumbnail(&file)?);
    let mut reader = image::ImageReader::with_format(png, image::ImageFormat::Png);
    let mut limits = image::Limits::default();
    (limits.max_image_width, limits.max_image_height) =
        (Some(LARGEST_PICTURE), Some(LARGEST_PICTURE));
    reader.limits(limits);
    let pixels = THUMBNAIL * ctx.pixels_per_point();
    let picture = reader.decode().context("the thumbnail is damaged")?;
    let picture =
        picture.resize(pixels.x as u32, pixels.y as u32, image::imageops::Triangle).into_rgb8();
    let image =
        ColorImage::from_rgb([picture.width() as usize, picture.height() as usize], &picture);
    Ok((manifest, ctx.load_texture("thumbnail", image, egui::TextureOptions::LINEAR)))
}

fn time_of(path: &Path) -> SystemTime {
    path.metadata().and_then(|file| file.modified()).unwrap_or(SystemTime::now())
}

fn age(path: &Path) -> String {
    match time_of(path).elapsed().unwrap_or_default().as_secs() / 60 {
        0..2 => "just now".into(),
        minutes @ 2..120 => format!("{minutes} minutes ago"),
        minutes @ 120..2880 => format!("{} hours ago", minutes / 60),
        minutes => format!("{} days ago", minutes / 1440),
    }
}
