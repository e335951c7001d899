-- A sign that shows the latest message of an MQTT topic. One broker can feed any number of them.
--
--   vfdlua mqtt.lua signs/lobby -h broker.local
--   mosquitto_pub -h broker.local -t signs/lobby -r -m "Welcome"
--
-- The topic, vfd/sign by default, may hold wildcards. What follows it goes to mosquitto_sub: -h,
-- -p, -u, --cafile and so on.
-- A broker that is away is tried again for ever, and the last message stays meanwhile.
local ui = require "vfd.ui"
local vfd = require "vfd"

local RETRY_SECONDS = 2
local LONGEST_MESSAGE = 2048

local topic = ... or "vfd/sign"
if topic:find "^%-" then
  io.stderr:write "usage: mqtt.lua [TOPIC [OPTIONS OF mosquitto_sub...]]\n"
  os.exit(2, true)
end

local d <close> = assert(vfd.open())
local app = vfd.app(d, { idle = { shift = 60 } })

local heading, message, trouble = topic, "No message yet", nil

local function from_hex(digits)
  return string.char(tonumber(digits, 16))
end

-- The payload comes in hexadecimal, so that one with line breaks is still one line. Any other line
-- is a complaint of mosquitto_sub's.
local function on_line(line)
  local name, payload = line:match "^>(.*) (%x*)$"
  if name then
    heading, trouble = name, nil
    message = payload:sub(1, 2 * LONGEST_MESSAGE):gsub("%x%x", from_hex)
  elseif line ~= "" then
    trouble = line
  end
end

-- It ends at once if it cannot connect, so one that has lasted is connected.
local all_clear
local function on_end()
  trouble = trouble or "Not connected"
  if all_clear then
    all_clear:cancel()
  end
  all_clear = app:after(RETRY_SECONDS + 2, function()
    trouble = nil
  end)
end

local command = { "mosquitto_sub", "-t", topic, "-F", ">%t %x", table.unpack({ ... }, 2) }
local options = { stderr = "merge", restart = RETRY_SECONDS, on_end = on_end }
local started, reason = app:spawn(command, on_line, options)
if not started then
  message, trouble = "Install mosquitto-clients", reason
  io.stderr:write("mqtt.lua: ", reason, "\n")
end

local function status()
  return trouble or heading
end

local function text()
  return message
end

-- Two lines leave no room for a heading, so there it comes only with bad news.
local function has_heading()
  return d.height >= 32 or trouble ~= nil
end

local function fits_on_the_glass()
  local _, height = vfd.measure(message, { width = d.width, wrap = true })
  return height <= d.height - (has_heading() and 8 or 0)
end

local still = ui.label { text, font = "fit", align = "center", wrap = true }
local moving = ui.marquee { text }

app:run(ui.column {
  ui.marquee { status, font = "small", height = 8, visible = has_heading },
  function(c)
    (fits_on_the_glass() and still or moving):draw(c, app)
  end,
})
