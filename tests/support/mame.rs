//! Runs MAME, for a second opinion on our firmware.

use std::process::Command;

use super::Scratch;

/// Runs a machine whose ROMs are in `folder`. The Lua statements `each_frame` see the count in
/// `frames`; at frame `last` the Lua expression `result` gives the bytes that are returned.
pub fn run(
    folder: &Scratch,
    arguments: &str,
    each_frame: &str,
    last: u32,
    result: &str,
) -> Vec<u8> {
    let script = format!(
        "local frames, machine = 0, manager.machine
        emu.register_frame_done(function()
          frames = frames + 1
          {each_frame}
          if frames == {last} then
            local file = io.open('result', 'wb')
            file:write(({result}))
            file:close()
            machine:exit()
          end
        end)"
    );
    folder.file("script.lua", script.as_bytes());
    let output = Command::new(std::env::var_os("TRICOLORE_MAME").unwrap_or("mame".into()))
        .args(arguments.split(' '))
        .args("-rompath . -video none -sound none -nothrottle -seconds_to_run 20".split(' '))
        .args(["-autoboot_script", "script.lua"])
        .current_dir(folder.path())
        .output()
        .expect("MAME runs");
    std::fs::read(folder.path().join("result")).unwrap_or_else(|_| panic!("{output:?}"))
}
