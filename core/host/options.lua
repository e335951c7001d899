-- The command line.
local core = require "vfd.core"

---@class vfdlua.Options
---@field model? string
---@field port? string Nil leaves it to the script, whose default is the emulator.
---@field set table<string, boolean|number|string>
---@field keys string[]
---@field seconds? number From --for.
---@field snapshot? string
---@field record? string
---@field replay? string
---@field emulate? string
---@field trace? boolean
---@field watch? boolean
---@field prompt? boolean From -i.
---@field listing? string The name of a function of listings.lua, which is then all there is to do.
---@field script? string
---@field arg table<integer, string> The script's `arg`.

local function refuse(format, ...)
  error(format:format(...), 0)
end

local function store(field)
  return function(options, value)
    options[field] = value or true
  end
end

local function list(name)
  return function(options)
    options.listing = name
  end
end

local function read_setting(options, text)
  local key, value = text:match "^([%w_]+)=(.+)$"
  if not key then
    refuse("--set takes KEY=VALUE, such as baud=38400, not '%s'", text)
  elseif key == "model" or key == "port" then
    options[key] = value
  elseif value == "true" or value == "false" then
    options.set[key] = value == "true"
  else
    options.set[key] = value == "inf" and math.huge or tonumber(value) or value
  end
end

local function read_keys(options, text)
  for name in (text .. ","):gmatch "%s*(.-)%s*," do
    if name == "" then
      refuse("--keys takes names with commas between them, such as down,enter, not '%s'", text)
    end
    options.keys[#options.keys + 1] = name
  end
end

local function read_seconds(options, text)
  options.seconds = tonumber(text)
  if not options.seconds or options.seconds < 0 then
    refuse("--for takes a number of seconds, 0 or more, not '%s'", text)
  end
end

local function read_snapshot(options, path)
  local ending = path:lower():sub(-4)
  if ending ~= ".png" and ending ~= ".pbm" then
    refuse("--snapshot takes a file whose name ends in .png or .pbm, not '%s'", path)
  end
  options.snapshot = path
end

local function read_record(options, path)
  if path:lower():sub(-4) ~= ".gif" then
    refuse("--record takes a file whose name ends in .gif, not '%s'", path)
  end
  options.record = path
end

-- Name, what follows it, what reads it, help.
local FLAGS = {
  { "--model", "NAME", store "model", "the part number (or VFD_MODEL)" },
  { "--port", "SPEC", store "port", "where the module is (or VFD_PORT); see below" },
  { "--set", "KEY=VALUE", read_setting, "another option of vfd.open, such as baud=38400" },
  { "--keys", "KEY,...", read_keys, "press these keys, one each half second" },
  { "--for", "SECONDS", read_seconds, "stop after that long, with status 0" },
  { "--snapshot", "FILE", read_snapshot, "save the emulator's last picture as .png or .pbm" },
  { "--record", "FILE.gif", read_record, "save the emulator's glass as an animation" },
  { "--trace", false, store "trace", "list each command sent, on standard error" },
  { "--watch", false, store "watch", "run the script again whenever it is saved" },
  { "-i", false, store "prompt", "give a Lua prompt with a display open" },
  { "--replay", "FILE", store "replay", "feed captured bytes to the emulator and list them" },
  { "--emulate", "PATH", store "emulate", "make PATH a serial port that leads to the emulator" },
  { "--list-models", false, list "models", "list the supported modules" },
  { "--list-ports", false, list "ports", "list this machine's serial ports" },
  { "--version", false, list "version", "print the version" },
  { "--help", false, list "help", "print this" },
}

local function find_flag(name)
  local hint = ""
  for _, flag in ipairs(FLAGS) do
    if flag[1] == name or (name == "-h" and flag[1] == "--help") then
      return flag
    elseif #name > 3 and flag[1]:find(name:match("^%-*(..?.?)") or name, 1, true) == 3 then
      hint = hint .. (hint == "" and "; did you mean " or " or ") .. flag[1]
    end
  end
  refuse("unknown option '%s'%s", name, hint ~= "" and hint .. "?" or "")
end

---@return integer place Of the script among the words.
local function read_flags(options, words)
  local at = 1
  while words[at] and words[at]:find "^%-." and not options.listing do
    if words[at] == "--" then
      return at + 1
    end
    local name, value = words[at]:match "^(%-%-.-)=(.*)"
    local flag = find_flag(name or words[at])
    if flag[2] and not value then
      at = at + 1
      value = words[at]
    end
    if flag[2] and (value or "") == "" then
      refuse("%s needs a value: %s %s", flag[1], flag[1], flag[2])
    elseif value and not flag[2] then
      refuse("%s takes no value", flag[1])
    end
    flag[3](options, value)
    at = at + 1
  end
  return at
end

local function from_environment(name)
  local value = os.getenv(name)
  return value ~= "" and value or nil
end

local function check_together(options)
  local used = {
    ["a script"] = options.script,
    ["--port"] = options.port ~= "emu" and options.port,
    ["--keys"] = options.keys[1],
    ["--record"] = options.record,
    ["--replay"] = options.replay,
    ["--emulate"] = options.emulate,
    ["--watch"] = options.watch,
    ["-i"] = options.prompt,
  }
  local clashes = {
    { "--replay", "--emulate", "a script", "--port", "--keys", "--watch", "-i" },
    { "--emulate", "a script", "--port", "--keys", "--watch", "-i" },
    { "--watch", "-i", "--record" },
  }
  for _, names in ipairs(clashes) do
    for i = 2, #names do
      if used[names[1]] and used[names[i]] then
        refuse("%s does not go with %s", names[1], names[i])
      end
    end
  end
  if options.replay or options.emulate then
    options.port = "emu"
  elseif not options.script and not options.prompt then
    refuse "no script was given; try vfdlua menu.lua"
  end
end

-- vfd.open reads its other options before the model, so with a wrong one it opens nothing.
local function check_settings(settings)
  local trial = { model = "?" }
  for key, value in pairs(settings) do
    trial[key] = value
  end
  local _, message = pcall(core.open, trial)
  if message ~= select(2, pcall(core.model, trial.model)) then
    refuse("--set: %s", message)
  end
end

---@return vfdlua.Options
local function parse(words)
  local options = { set = {}, keys = {}, arg = {} }
  local at = read_flags(options, words)
  if options.listing then
    return options
  end
  options.script = words[at]
  for i = 0, #words do
    options.arg[i - (options.script and at or 0)] = words[i]
  end
  check_together(options)
  options.model = options.model or from_environment "VFD_MODEL"
  options.port = options.port or from_environment "VFD_PORT"
  if (options.port or "emu") ~= "emu" and (options.snapshot or options.record) then
    refuse("only the emulator's picture can be saved, not that of %s: use --port emu", options.port)
  end
  if next(options.set) and not (options.replay or options.emulate) then
    check_settings(options.set)
  end
  if options.model then
    local known, message = pcall(core.model, options.model)
    if not known then
      refuse("%s", message)
    end
  end
  return options
end

return { parse = parse, flags = FLAGS }
