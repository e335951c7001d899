-- Shows that drawing, text and images cost time and memory in line with their size, and that
-- drawing far outside and refusing what is too large cost next to nothing. `make bench-limits`
-- runs it under a memory cap of 1 GB. The figures that matter are ratios within one run.
local files = require "spec.support.image_files"
local vfd = require "vfd"

local ROUNDS, ROUND_SECONDS = 5, 0.02
local BIT = { ["#"] = 1, ["."] = 0 }
local GREY = { ["#"] = 255, ["."] = 0 }
local SENTENCE = "Příliš žluťoučký kůň: the quick brown fox. "

-- Processor seconds for one call, at best.
local function time(work)
  local best = math.huge
  for _ = 1, ROUNDS do
    local start, calls, batch = os.clock(), 0, 1
    repeat
      for _ = 1, batch do
        work()
      end
      calls, batch = calls + batch, batch * 2
    until os.clock() - start > ROUND_SECONDS
    best = math.min(best, (os.clock() - start) / calls)
  end
  return best
end

-- The bytes that the result of one call keeps alive.
local function memory(work)
  collectgarbage()
  collectgarbage()
  local before, results = collectgarbage "count", { work() }
  collectgarbage()
  return #results > 0 and (collectgarbage "count" - before) * 1024
end

local function stripes(width, height)
  return (("##..#..."):rep(width // 8) .. "\n"):rep(height)
end

local function decoding(bytes, options)
  return function()
    return (assert(vfd.image.decode(bytes, options)))
  end
end

-- Each makes the work for `n` times the usual size.
local growing = {
  {
    "canvas of 256x64, filled and shaded",
    function(n)
      return function()
        local c = vfd.canvas(256 * n, 64)
        c:fill(0, 0, c.width, 64)
        c:shade(0, 0, c.width, 64, 0.3, "xor")
        return c
      end
    end,
  },
  {
    "1 KB of text, wrapped and drawn",
    function(n)
      local c, text = vfd.canvas(256, 64 * n), SENTENCE:rep(20 * n)
      return function()
        c:text(0, 0, text, { wrap = true })
      end
    end,
  },
  {
    "one word of 1 KB, wrapped",
    function(n)
      local text = ("w"):rep(1000 * n)
      return function()
        return vfd.wrap(text, 256)
      end
    end,
  },
  {
    "PNG of 128x32",
    function(n)
      return decoding(files.png(stripes(128, 32 * n), GREY, { type = 0, depth = 8 }))
    end,
  },
  {
    "GIF of 10 frames",
    function(n)
      local frames = {}
      for i = 1, 10 * n do
        frames[i] = { stripes(128, 32) }
      end
      return decoding(files.gif(128, 32, frames))
    end,
  },
  {
    "JPEG of 256x64, dithered",
    function(n)
      local levels = { ["#"] = { 200 }, ["."] = { 60 } }
      return decoding(files.jpeg(stripes(32, 8 * n), levels, {}), { dither = true })
    end,
  },
  {
    "BMP of 256x64",
    function(n)
      return decoding(files.bmp(stripes(256, 64 * n), BIT, { depth = 1 }))
    end,
  },
  {
    "PBM of 256x64",
    function(n)
      return decoding(vfd.canvas(256, 64 * n):to_pbm())
    end,
  },
  {
    "XBM of 256x64",
    function(n)
      local header = ("#define a_width 256\n#define a_height %d\nchar a[] = {"):format(64 * n)
      return decoding(header .. ("0x5a, "):rep(32 * 64 * n) .. "};")
    end,
  },
  {
    "text picture of 256x64",
    function(n)
      return decoding(stripes(256, 64 * n))
    end,
  },
}

print(("%-38s %10s %9s %9s"):format("At ten times the usual size", "usual", "time", "kept"))
for _, case in ipairs(growing) do
  local usual, tenfold = case[2](1), case[2](10)
  local seconds, bytes = time(usual), memory(usual)
  local kept = bytes and ("x%.1f"):format(memory(tenfold) / bytes) or "-"
  local slower = ("x%.1f"):format(time(tenfold) / seconds)
  print(("%-38s %7.0f us %9s %9s"):format(case[1], seconds * 1e6, slower, kept))
end

local c, sprite = vfd.canvas(256, 64), vfd.canvas(256, 64)
local function drawing(name, ...)
  local arguments = { ... }
  return time(function()
    c[name](c, table.unpack(arguments))
  end)
end

print(("\n%-38s %10s %9s"):format("Far beyond a canvas of 256x64", "on it", "time"))
for _, case in ipairs {
  { "line", { 0, 0, 255, 63 }, { -4e12, -1e12, 4e12, 1e12 } },
  { "fill", { 0, 0, 256, 64 }, { -1e12, -1e12, 2e12, 2e12 } },
  { "circle", { 128, 32, 128 }, { 128, 1e12, 1e12 } },
  { "disc", { 128, 32, 128 }, { 128, 32, 1e12 } },
  { "image", { 0, 0, sprite }, { -4000, -4000, vfd.canvas(8192, 8192) } },
  { "text", { 0, 0, SENTENCE }, { -1e12, 1e12, SENTENCE } },
} do
  local near, far = drawing(case[1], table.unpack(case[2])), drawing(case[1], table.unpack(case[3]))
  print(("%-38s %7.1f us %9s"):format(case[1], near * 1e6, ("x%.1f"):format(far / near)))
end

local dot = { "#" }
local usual = time(decoding(vfd.canvas(256, 64):to_pbm()))
print(("\n%-49s %9s"):format("Refusals, against reading a PBM of 256x64", "time"))
for _, case in ipairs {
  {
    "PNG of 30000x30000",
    files.png("#", BIT, { type = 0, depth = 1, width = 30000, height = 30000 }),
  },
  { "GIF of five frames of 8000x8000", files.gif(8000, 8000, { dot, dot, dot, dot, dot }) },
  { "65 MiB of bytes", ("#"):rep(65 << 20) },
} do
  local seconds = time(function()
    assert(select(3, vfd.image.decode(case[2])) == "limit")
  end)
  print(("%-49s %9s"):format(case[1], ("x%.2f"):format(seconds / usual)))
end

local function status(name)
  local file <close> = assert(io.open "/proc/self/status")
  return file:read("a"):match(name .. ":%s*(%d+)") / 1024
end

-- The megabytes that a call needs while it runs, and its seconds. Linux resets the peak on request.
local function peak(work)
  collectgarbage()
  local reset = assert(io.open("/proc/self/clear_refs", "w"))
  assert(reset:write "5" and reset:close())
  local before, start = status "VmRSS", os.clock()
  work()
  return status "VmHWM" - before, os.clock() - start
end

local function screen(width, height)
  return decoding(files.gif(width, height, { { "#", disposal = 3 } }))
end

local usual_peak, tenfold_peak = peak(screen(2000, 1000)), peak(screen(2000, 10000))
print(
  ("\nReading 2 million pixels needs %.0f MB; ten times as many, x%.1f."):format(
    usual_peak,
    tenfold_peak / usual_peak
  )
)
print(
  ("The largest picture, 8192x8192, needs %.0f MB and %.1f s."):format(peak(screen(8192, 8192)))
)
