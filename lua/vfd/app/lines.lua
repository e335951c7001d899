-- From the bytes of a pipe or file to lines of UTF-8.
local check = require "vfd.check"
local core = require "vfd.core"
local encoding = require "vfd.encoding"

local LONGEST_LINE = 65536

---@class vfd.app.Lines
---@field private name string
---@field private log vfd.Log
---@field private deliver fun(line: string)
---@field private named_encoding string?
---@field private [string] any
local Lines = {}
Lines.__index = Lines

Lines.ENCODING = check.kind("a name that iconv knows, such as 'CP1252'", function(value)
  return check.name.test(value) and value ~= "" and core.recode(value, "")
end)

local function begin(self)
  self.undecoded, self.line, self.number = "", "", 0
  self.detected, self.after_return, self.cut = false, false, false
end

---@param name string Of the source, for reports.
---@param named_encoding string? For text that does not show its own.
---@param log vfd.Log
---@param deliver fun(line: string)
---@return vfd.app.Lines
function Lines.new(name, named_encoding, log, deliver)
  local self =
    { name = check.mask(name), named_encoding = named_encoding, log = log, deliver = deliver }
  begin(self)
  return setmetatable(self, Lines)
end

local function complain(self, problem)
  local message = ("%s: line %d %s"):format(self.name, self.number + 1, problem)
  self.log:report(self.name .. problem, message)
end

local function extend(self, text)
  if self.cut then
    return
  end
  self.line = self.line .. text
  if #self.line > LONGEST_LINE then
    local length = LONGEST_LINE
    while length > LONGEST_LINE - 3 and self.line:find("^[\x80-\xBF]", length + 1) do
      length = length - 1
    end
    self.line, self.cut = self.line:sub(1, length), true
    complain(self, ("is longer than %d bytes, and was cut"):format(LONGEST_LINE))
  end
end

local function end_line(self)
  local line = self.line:gsub("^\xEF\xBB\xBF", "") -- Files that were joined keep their marks.
  if not utf8.len(line) then
    complain(self, "is not UTF-8; save it as UTF-8, or name its encoding")
  end
  self.line, self.cut, self.number = "", false, self.number + 1
  self.deliver(line)
end

local function split(self, text)
  if text == "" then
    return
  end
  local at = self.after_return and text:sub(1, 1) == "\n" and 2 or 1
  self.after_return = text:sub(-1) == "\r"
  text = text:sub(at):gsub("\r\n?", "\n")
  for piece, line_break in text:gmatch("([^\n]*)(\n?)") do
    extend(self, piece)
    if line_break ~= "" then
      end_line(self)
    end
  end
end

local function decode(self, bytes, is_last)
  bytes, self.undecoded = self.undecoded .. bytes, ""
  if not self.detected then
    if not is_last and encoding.may_become_mark(bytes) then
      self.undecoded = bytes
      return ""
    end
    self.encoding, bytes = encoding.detect(bytes)
    self.encoding, self.detected = self.encoding or self.named_encoding or "UTF-8", true
  end
  if self.encoding == "UTF-8" then
    return bytes
  end
  local text, rest = core.recode(self.encoding, bytes)
  self.undecoded = text and rest or ""
  return text or bytes
end

---@param bytes string
function Lines:add(bytes)
  split(self, decode(self, bytes))
end

---Delivers a last line that has no line break, and is ready for another text.
function Lines:finish()
  split(self, decode(self, "", true))
  if self.undecoded ~= "" then
    extend(self, "\u{FFFD}")
  end
  if self.line ~= "" then
    end_line(self)
  end
  begin(self)
end

return Lines
