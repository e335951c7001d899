-- Pictures as text, and files to load them from.
local assert = require "luassert"
local host = require "spec.support.host"
local vfd = require "vfd"

local pictures = {}

-- Rows of dots, with any space between them, as `to_text` gives them.
function pictures.rows(text)
  return (text:match("^%s*(.-)%s*$"):gsub("%s+", "\n"))
end

function pictures.shows(expected, canvas)
  assert.equal("\n" .. pictures.rows(expected), "\n" .. canvas:to_text())
end

-- The box of the lit dots, as { left, top, right, bottom }.
function pictures.ink(canvas)
  local left, top, right, bottom = math.huge, nil, -1, nil
  local y = 0
  for row in canvas:to_text():gmatch "[^\n]+" do
    local first, last = row:find "#.*#"
    first = first or row:find "#"
    if first then
      left, right = math.min(left, first - 1), math.max(right, (last or first) - 1)
      top, bottom = top or y, y
    end
    y = y + 1
  end
  return top and { left, top, right, bottom }
end

-- A canvas that is just big enough for the text.
function pictures.of_text(text, options)
  local canvas = vfd.canvas(vfd.measure(text, options))
  canvas:text(0, 0, text, options)
  return canvas
end

-- Saves the bytes in a file of that name, and returns what `load(path, options)` does.
function pictures.load_saved(load, name, bytes, options)
  local desk <close> = host.desk()
  desk:write(name, bytes)
  return load(desk:path(name), options)
end

-- Checks the results of a call that failed in the outside world.
function pictures.failed(code, pattern, result, message, actual_code)
  assert.is_nil(result)
  assert.matches(pattern, message)
  assert.equal(code, actual_code)
end

return pictures
