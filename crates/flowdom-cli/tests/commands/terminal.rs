//! What differs when a person is watching: colour, control characters and progress bars.
#![cfg(target_os = "linux")]

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::FromRawFd;
use std::process::{Child, Command, Stdio};
use std::ptr::null_mut;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::support::Sandbox;

#[test]
fn no_format_sends_a_control_character() {
    let sandbox = Sandbox::new().with("g.json", r#"[["a", "b\u001b[2J\u009b"]]"#);
    for format in ["text", "tsv", "csv", "json", "dot"] {
        let mut command = sandbox.command(&format!("tree g.json --format {format}"));
        command.env("NO_COLOR", "1");
        let seen = Terminal::run(command).rest();
        assert!(seen.contains(r"b\u001b[2J\u009b"), "{seen:?}");
        assert!(!seen.contains(['\u{1b}', '\u{9b}']), "{seen:?}");
    }
}

#[test]
fn text_is_coloured_unless_it_goes_to_a_file() {
    let sandbox = Sandbox::new().with("g.txt", "a b\nb c\n");
    assert!(Terminal::run(sandbox.command("tree g.txt -q")).rest().contains("\u{1b}[1m"));
    assert_eq!(Terminal::run(sandbox.command("tree g.txt -q -o out.txt")).rest(), "");
    assert!(!sandbox.read("out.txt").contains('\u{1b}'));
}

#[test]
fn slow_reading_shows_progress_and_wipes_it() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::run(sandbox.command("info -"));
    let mut input = terminal.child.stdin.take().unwrap();
    // The input goes on until the bar shows, however fast or slow the machine is.
    let has_bar = (0..2000).any(|_| {
        input.write_all("a b\n".repeat(10_000).as_bytes()).unwrap();
        let seen = terminal.screen.recv_timeout(Duration::from_millis(20));
        seen.is_ok_and(|seen| String::from_utf8_lossy(&seen).contains("reading standard input"))
    });
    assert!(has_bar);
    drop(input);
    let seen = terminal.rest();
    let (_, after_wiping) = seen.rsplit_once("\u{1b}[2K").expect("the bar is wiped");
    assert!(
        after_wiping.contains("the root is a") && !after_wiping.contains("reading"),
        "{seen:?}"
    );
}

/// A process whose standard output and error are a pseudo-terminal.
struct Terminal {
    child: Child,
    screen: mpsc::Receiver<Vec<u8>>,
}

impl Terminal {
    fn run(mut command: Command) -> Self {
        let [mut screen, device] = pseudo_terminal();
        command.env("TERM", "xterm").stdin(Stdio::piped());
        let child = command.stdout(device.try_clone().unwrap()).stderr(device).spawn().unwrap();
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = screen.read(&mut buffer) {
                let _ = sender.send(buffer[..length].to_vec());
            }
        });
        Terminal { child, screen: receiver }
    }

    /// All that is still to be seen of a run that succeeds.
    fn rest(mut self) -> String {
        let status = self.child.wait().unwrap();
        let bytes: Vec<_> = self.screen.iter().flatten().collect();
        let seen = String::from_utf8_lossy(&bytes).into_owned();
        assert!(status.success(), "{seen}");
        seen
    }
}

/// The end that shows what was written, and the device to write to.
#[allow(unsafe_code)]
fn pseudo_terminal() -> [File; 2] {
    let (mut screen, mut device) = (0, 0);
    // SAFETY: the first two pointers are to live integers, and the others may be null.
    let status =
        unsafe { libc::openpty(&mut screen, &mut device, null_mut(), null_mut(), null_mut()) };
    assert_eq!(status, 0, "{}", std::io::Error::last_os_error());
    // SAFETY: `openpty` has just opened both descriptors, and nothing else owns them.
    let ends = [screen, device].map(|descriptor| unsafe { File::from_raw_fd(descriptor) });
    // Unlike the originals, copies are not inherited by the processes of other tests.
    ends.map(|end| end.try_clone().unwrap())
}
