# Finds the user's RetroArch, native or Flatpak. The other scripts include this.

flatpak_id=org.libretro.RetroArch
retroarch_home=${XDG_CONFIG_HOME:-$HOME/.config}/retroarch
# Before its first run RetroArch has only the distribution's configuration.
first_config=/etc/retroarch.cfg
if [ ! -d "$retroarch_home" ] && { [ -d "$HOME/.var/app/$flatpak_id" ] ||
    { ! command -v retroarch && flatpak info $flatpak_id; } >/dev/null 2>&1; }; then
    retroarch_home=$HOME/.var/app/$flatpak_id/config/retroarch
    first_config=/dev/null
fi
retroarch_config=$retroarch_home/retroarch.cfg
[ -f "$retroarch_config" ] || retroarch_config=$first_config

# Prints the folder that the setting $1 names, or else the folder $2 of RetroArch's home.
configured_folder() {
    folder=$(sed -n "s/^$1 *= *\"\{0,1\}\([^\"]*\).*/\1/p" "$retroarch_config" 2>/dev/null | head -n 1)
    case $folder in
        "" | default) echo "$retroarch_home/$2" ;;
        "~"*) echo "$HOME${folder#"~"}" ;;
        *) echo "$folder" ;;
    esac
}
