#!/bin/sh
# install.sh install|uninstall CORE INFO: in CORE_DIR and INFO_DIR, or else where RetroArch looks.
set -eu
. "$(dirname "$0")/retroarch.sh"
action=$1

# Whether $1 is a folder that the user may write to, or may make. /app is inside a Flatpak.
is_ours() {
    case $1 in /app/*) return 1 ;; esac
    if [ -e "$1" ]; then [ -w "$1" ]; else is_ours "$(dirname "$1")"; fi
}

# place FILE GIVEN_FOLDER SETTING MENU_NAME
place() {
    folder=${2:-$(configured_folder "$3" cores)}
    advice=
    if [ -z "$2" ] && ! is_ours "$folder"; then
        advice="But RetroArch looks in $folder, which is not yours to write to."
        folder=$retroarch_home/cores
        advice="$advice Set Settings > Directory > $4 to $folder"
    fi
    target=$folder/$(basename "$1")
    if [ "$action" = uninstall ]; then
        [ ! -e "$target" ] || { rm "$target" && echo "Removed $target"; }
    else
        # By renaming, so that a RetroArch that has the old library open goes on running.
        mkdir -p "$folder"
        cp "$1" "$target.new"
        mv "$target.new" "$target"
        echo "Installed $target"
        [ -z "$advice" ] || echo "  $advice"
    fi
}

place "$2" "${CORE_DIR:-}" libretro_directory Cores
place "$3" "${INFO_DIR:-}" libretro_info_path "Core Info"
# RetroArch makes this again, and would otherwise keep what an older info file said.
rm -f "$folder/core_info.cache"
