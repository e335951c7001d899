-- Where the user's own files are.
local core = require "vfd.core"

local config = {}

local function variable(name, suffix)
  local value = os.getenv(name)
  return value and value ~= "" and value .. suffix or nil
end

---The path of a file in the configuration folder. A run on virtual time must be the same
---everywhere and leave no trace, so it has no such folder unless one is named for it.
---@param name string
---@return string?
function config.path(name)
  local folder = variable("VFD_CONFIG_DIR", "")
  if not folder and not core.virtual_time() then
    folder = variable("XDG_CONFIG_HOME", "/vfd") or variable("HOME", "/.config/vfd")
  end
  return folder and folder .. "/" .. name
end

---The path of the key map, and whether the user named it.
---@param path string?
---@return string?, boolean
function config.keymap(path)
  path = path or variable("VFD_KEYMAP", "")
  return path or config.path("keys.map"), path ~= nil
end

return config
