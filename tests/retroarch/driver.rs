//! Runs the real RetroArch on a screen of its own, and works it with keys, a mouse and commands.

use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::support::{Core, Scratch, Setup, library};

/// Long enough for a host that is busy with other things. Nothing here is a test of speed.
const PATIENCE: Duration = Duration::from_secs(90);

/// A process that ends with the test.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

#[track_caller]
pub fn wait_for<T>(what: &str, mut probe: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        if let Some(found) = probe() {
            return found;
        }
        sleep(Duration::from_millis(50));
    }
    panic!("still waiting for {what}");
}

/// An installation: a home directory with the core, a configuration and perhaps a display.
pub struct RetroArch {
    /// With its answers to commands.
    process: Option<(Running, BufReader<ChildStdout>)>,
    display: Option<(Running, String)>,
    pub home: Scratch,
    settings: String,
    options: Vec<(String, String)>,
    /// What it is playing.
    pub content: PathBuf,
}

impl RetroArch {
    /// With no display, sound or input.
    pub fn new(name: &str, content: &[u8]) -> Self {
        let home = Scratch::new();
        home.file("cores/tricolore_libretro.so", &std::fs::read(library()).unwrap());
        home.file(
            "cores/tricolore_libretro.info",
            include_bytes!("../../info/tricolore_libretro.info"),
        );
        let content = home.file(&format!("content/{name}"), content);
        let mut retroarch = Self {
            process: None,
            display: None,
            home,
            settings: String::new(),
            options: Vec::new(),
            content,
        };
        let folders = [
            ("libretro_directory", "cores"),
            ("libretro_info_path", "cores"),
            ("system_directory", "system"),
            ("savefile_directory", "saves"),
            ("savestate_directory", "states"),
            ("screenshot_directory", "screenshots"),
            ("rgui_config_directory", "config"),
        ];
        for (setting, folder) in folders {
            let folder = retroarch.home.folder(folder);
            retroarch = retroarch.set(setting, folder.to_str().unwrap());
        }
        let options = retroarch.home.path().join("options.cfg");
        let on = ["stdin_cmd_enable", "global_core_options", "vrr_runloop_enable"];
        let off = [
            "config_save_on_exit",
            "savestate_file_compression",
            "pause_nonactive",
            "quit_press_twice",
            "video_gpu_screenshot",
            "gamemode_enable",
            "netplay_public_announce",
            "netplay_nat_traversal",
            "video_font_enable",
            "menu_enable_widgets",
        ];
        let null = ["video_driver", "audio_driver", "input_driver", "input_joypad_driver"];
        let all = [
            (&on[..], "true"),
            (&off, "false"),
            (&null, "null"),
            (&["menu_driver"], "rgui"),
            (&["core_options_path"], options.to_str().unwrap()),
        ];
        all.iter()
            .flat_map(|(keys, value)| keys.iter().map(move |key| (key, value)))
            .fold(retroarch, |it, (key, value)| it.set(key, value))
    }

    pub fn set(mut self, setting: &str, value: &str) -> Self {
        self.settings = self
            .settings
            .lines()
            .filter(|line| !line.starts_with(&format!("{setting} ")))
            .flat_map(|line| [line, "\n"])
            .collect();
        self.settings += &format!("{setting} = \"{value}\"\n");
        self
    }

    pub fn option(mut self, name: &str, value: &str) -> Self {
        self.options.push((name.into(), value.into()));
        self
    }

    /// On a virtual screen of 640 by 480, which the picture fills.
    pub fn on_screen(mut self) -> Self {
        let arguments =
            ["-displayfd", "1", "-screen", "0", "640x480x24", "-nolisten", "tcp", "-noreset"];
        let server = Command::new("Xvfb")
            .args(arguments)
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn();
        let (mut server, mut number) = (Running(server.expect("Xvfb is installed")), String::new());
        BufReader::new(server.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        self.display = Some((server, format!(":{}", number.trim())));
        self.set("video_driver", "gl")
            .set("input_driver", "x")
            .set("video_fullscreen", "true")
            .set("aspect_ratio_index", "0")
    }

    pub fn running_ahead(self, second_instance: bool) -> Self {
        self.set("run_ahead_enabled", "true")
            .set("run_ahead_frames", "2")
            .set("run_ahead_secondary_instance", &second_instance.to_string())
    }

    pub fn start(&mut self, arguments: &[&str]) {
        let options: String = self
            .options
            .iter()
            .map(|(name, value)| format!("tricolore_{name} = \"{value}\"\n"))
            .collect();
        self.home.file("options.cfg", options.as_bytes());
        let log = std::fs::File::create(self.home.path().join("log")).unwrap();
        let mut command = self.command("stdbuf");
        command.args(["-o0", "retroarch"]);
        // With GameMode's library installed, RetroArch aborts unless the bus has an address.
        command.env("DBUS_SESSION_BUS_ADDRESS", "disabled:").arg("--verbose");
        command.arg("--config").arg(self.home.file("retroarch.cfg", self.settings.as_bytes()));
        command
            .arg("-L")
            .arg(self.home.path().join("cores/tricolore_libretro.so"))
            .arg(&self.content)
            .args(arguments);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(log);
        let mut process = Running(command.spawn().expect("RetroArch is installed"));
        let answers = BufReader::new(process.0.stdout.take().unwrap());
        self.process = Some((process, answers));
        wait_for("the core to start", || self.log().contains("[Tricolore]").then_some(()));
    }

    pub fn log(&self) -> String {
        String::from_utf8_lossy(&std::fs::read(self.home.path().join("log")).unwrap()).into()
    }

    /// Commands are hotkeys, which must come up between two presses. A question is answered once
    /// a frame, so three of them in turn wait for that on a host of any speed.
    pub fn send(&mut self, command: &str) {
        self.write(command);
        for _ in 0..3 {
            self.write("VERSION");
            let answers = &mut self.process.as_mut().unwrap().1;
            assert!(answers.read_line(&mut String::new()).unwrap() > 0, "RetroArch has died");
        }
    }

    pub fn quit(&mut self) {
        self.write("QUIT");
        self.wait();
    }

    fn write(&mut self, line: &str) {
        let input = self.process.as_mut().unwrap().0.0.stdin.as_mut().unwrap();
        input.write_all(format!("{line}\n").as_bytes()).expect("RetroArch is running");
    }

    fn wait(&mut self) {
        let Running(process) = &mut self.process.as_mut().unwrap().0;
        let status = wait_for("RetroArch to end", || process.try_wait().unwrap());
        assert!(status.success(), "{status}");
    }

    pub fn state_file(&self) -> PathBuf {
        self.home
            .path()
            .join("states")
            .join(self.content.with_extension("state").file_name().unwrap())
    }

    /// Has RetroArch save a state, and loads it here to look inside.
    pub fn snapshot(&mut self) -> Core {
        _ = std::fs::remove_file(self.state_file());
        let mut core = self.twin();
        wait_for("a state", || {
            self.send("SAVE_STATE");
            let file = (0..20).find_map(|_| {
                std::fs::read(self.state_file())
                    .inspect_err(|_| sleep(Duration::from_millis(50)))
                    .ok()
            })?;
            let start = file.windows(9).position(|magic| magic == b"TRICOLORE")?;
            core.load_state(&file[start..]).then_some(())
        });
        core
    }

    #[track_caller]
    pub fn wait_until(&mut self, what: &str, holds: impl Fn(&Core) -> bool) -> Core {
        wait_for(what, || Some(self.snapshot()).filter(&holds))
    }

    /// The same content and options in the tests' own frontend.
    pub fn twin(&self) -> Core {
        let setup = Setup::new().system(&self.home.path().join("system"));
        self.options
            .iter()
            .fold(setup, |setup, (name, value)| setup.option(name, value))
            .load(&self.content)
    }

    /// Runs a program on RetroArch's screen.
    pub fn run(&self, program: &str, arguments: &[&str]) {
        assert!(self.command(program).args(arguments).status().expect("it is installed").success());
    }

    /// Presses keys in turn, frame by frame, so that the host's speed does not matter.
    pub fn press(&mut self, keys: &[&str]) {
        self.send("PAUSE_TOGGLE");
        for (key, action) in keys.iter().flat_map(|key| [(key, "keydown"), (key, "keyup")]) {
            self.run("xdotool", &[action, key]);
            (0..5).for_each(|_| self.send("FRAMEADVANCE"));
        }
        self.send("PAUSE_TOGGLE");
    }

    /// The size of the picture that it is being given.
    pub fn picture_size(&mut self) -> (usize, usize) {
        let folder = self.home.folder("screenshots");
        self.send("SCREENSHOT");
        wait_for("a screenshot", || {
            let path = std::fs::read_dir(&folder).ok()?.next()?.ok()?.path();
            let file = BufReader::new(std::fs::File::open(&path).ok()?);
            let (width, height) = png::Decoder::new(file).read_info().ok()?.info().size();
            std::fs::remove_file(path).ok().map(|()| (width as usize, height as usize))
        })
    }

    /// Runs for `frames`, and returns the last picture's PNG.
    pub fn screenshot_after(&mut self, frames: u32) -> Vec<u8> {
        let path = self.home.path().join("last.png");
        self.start(&[
            "--max-frames",
            &frames.to_string(),
            "--max-frames-ss",
            "--max-frames-ss-path",
            path.to_str().unwrap(),
        ]);
        self.wait();
        std::fs::read(path).unwrap()
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        // Run-ahead copies the core to a fixed name in TMPDIR. A second RetroArch would overwrite
        // the library that the first is running, and crash it.
        command
            .env("TMPDIR", self.home.path())
            .env("HOME", self.home.path())
            .env_remove("XDG_CONFIG_HOME")
            .env_remove("WAYLAND_DISPLAY");
        command.env("DISPLAY", self.display.as_ref().map_or("", |(_, name)| name));
        command
    }
}

impl Drop for RetroArch {
    fn drop(&mut self) {
        if std::thread::panicking() && self.process.is_some() {
            let log = self.log();
            println!("{}", &log[log.floor_char_boundary(log.len().saturating_sub(2000))..]);
        }
    }
}
