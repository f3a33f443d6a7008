//! Everything that a menu item, a shortcut or a gamepad button can do.

use serde::{Deserialize, Serialize};

use super::input::Chord;

/// Declares [`Action`] from rows of name, menu text, default shortcut and tooltip.
macro_rules! actions {
    ($($name:ident: $label:literal, $shortcut:literal, $help:literal;)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
        pub enum Action { $($name,)* }

        impl Action {
            pub const ALL: &[Self] = &[$(Self::$name,)*];

            pub fn label(self) -> &'static str {
                match self { $(Self::$name => $label,)* }
            }

            pub fn help(self) -> &'static str {
                match self { $(Self::$name => $help,)* }
            }

            pub fn default_shortcut(self) -> Option<Chord> {
                match self { $(Self::$name => $shortcut,)* }.parse().ok()
            }
        }
    };
}

// F1 to F7 and plain Ctrl keys belong to the machines, so the window keeps to F8 to F12 and
// Ctrl+Shift. With the stepping keys, Ctrl means backwards.
actions! {
    Open: "Open…", "Ctrl+Shift+O", "Opens a program, source, disc, tape, saved state or ROM";
    NewSource: "New source", "Ctrl+Shift+N", "Starts an empty assembler source";
    SaveSource: "Save source", "Ctrl+S", "Writes the source pane's text to its file";
    SaveProgram: "Save BASIC program…", "Ctrl+Shift+B", "Writes the program as a text file";
    SaveState: "Save state", "Ctrl+Shift+S", "Keeps the machine as it is now";
    ShowStates: "Saved states…", "Ctrl+Shift+L", "Loads, exports or deletes a saved state";
    Screenshot: "Save screenshot…", "Ctrl+Shift+P", "Saves the machine's display as a PNG file";
    Preferences: "Preferences…", "Ctrl+Shift+E", "Display, sound, keys and gamepad";
    Quit: "Quit", "Ctrl+Shift+Q", "The machine resumes here at the next start";

    Undo: "Undo replacing the memory", "", "Brings back what the last load, demo or restart has replaced";
    CopyScreen: "Copy screen text", "Ctrl+Shift+C", "Copies the selection, or all of the display";
    Paste: "Paste into machine", "Ctrl+Shift+V", "Types the clipboard's text";
    CancelTyping: "Stop pasting", "", "Drops the text that is still to be typed";
    FocusMachine: "Keyboard to machine", "Ctrl+Shift+M", "Sends what you type to the machine";

    ConfigureMachine: "Configure…", "", "Memory, plug-in ROMs and firmware";
    InstallRoms: "Install ROMs…", "", "Adds dumps of a real machine's ROMs";
    PowerCycle: "Switch off and on", "Ctrl+Shift+R", "Restarts the machine; media stay in place";
    Reset: "Reset BASIC", "", "Stops whatever is running, and keeps the BASIC program";
    UpgradeFirmware: "Move to today's firmware", "", "Takes the programs of an older saved state to the current built-in firmware";
    ToggleFlatOut: "Flat out", "Ctrl+Shift+T", "Switches between full speed and real speed";
    ToggleMute: "Mute", "Ctrl+Shift+U", "Turns the sound off or on";

    RunOrPause: "Run or pause", "F8", "Lets the machine run, or stops it where it is";
    StepInstruction: "Step", "F11", "Runs one source instruction, with its ARP and DRP";
    StepOpcode: "Step one opcode", "Shift+F10", "Runs one opcode, even if only an ARP or DRP";
    StepOver: "Step over", "F10", "Runs one instruction, and all of a subroutine that it calls";
    StepOut: "Step out", "Shift+F11", "Runs until this subroutine returns";
    RunToCursor: "Run to cursor", "Shift+F8", "Runs to the selected line of code";
    StepBack: "Step back", "Ctrl+F11", "Undoes one instruction, in the whole machine";
    StepBackOver: "Step back over", "Ctrl+F10", "Undoes one instruction, or a whole call";
    RunBack: "Run back", "Ctrl+F8", "Goes back to the previous breakpoint";
    ToggleBreakpoint: "Toggle breakpoint", "F9", "Sets or clears one on the selected line of code";
    Assemble: "Assemble and load", "F12", "Builds the source pane's program into the machine";

    UseLayout: "Use", "Ctrl+Shift+1", "The machine alone";
    DebugLayout: "Debug", "Ctrl+Shift+2", "The machine among the debugger's panes";
    LearnLayout: "Learn", "Ctrl+Shift+3", "Lessons and a diagram of the CPU";
    ResetLayout: "Reset this layout", "", "Puts the panes back where they began";
    ToggleKeyboard: "Clickable keyboard", "Ctrl+Shift+K", "Shows or hides the machine's keys";
    ZoomIn: "Zoom in", "Ctrl+Shift+Plus", "Makes everything larger";
    ZoomOut: "Zoom out", "Ctrl+Shift+Minus", "Makes everything smaller";
    ZoomReset: "Actual size", "Ctrl+Shift+0", "Returns to 100%";
    FullScreen: "Full screen", "Ctrl+Shift+F", "Fills the screen, or returns to a window";

    Manual: "Manual", "Ctrl+Shift+H", "Opens Capricorn's manual";
    Welcome: "Welcome", "", "Shows the suggestions of the first start again";
    About: "About Capricorn", "", "Version, licence and folders";
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn no_two_actions_share_a_shortcut_and_the_manual_lists_each() {
        let manual = include_str!("../../docs/using.md");
        let mut taken = BTreeSet::new();
        for chord in Action::ALL.iter().filter_map(|action| action.default_shortcut()) {
            assert!(taken.insert(chord), "{chord} is used twice");
            assert!(manual.contains(&format!("`{chord}`")), "docs/using.md lacks {chord}");
        }
        assert!(taken.len() > 30);
    }
}
