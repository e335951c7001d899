-- Bricks: a bat, a ball and a wall, played sideways so that two keys or a knob will do.
--
--   vfdlua game.lua
--
-- Up and down move the bat, and enter serves or pauses. The best score is kept.
local ui = require "vfd.ui"
local vfd = require "vfd"

local d <close> = assert(vfd.open())
local app = vfd.app(d)
local record = vfd.settings.open(vfd.settings.path "game", { best = 0 })

local BALL = d.height >= 64 and 3 or 2
local BRICK_WIDTH, BRICK_HEIGHT, COLUMNS =
  BALL + 2, d.height >= 32 and 8 or 4, math.min(d.width // 22, 5)
local PANEL, BAT = 20, math.max(d.height // 4, 6)
local WIDTH, HEIGHT, ROWS = d.width - PANEL, d.height, d.height // BRICK_HEIGHT
local WALL = WIDTH - (COLUMNS + COLUMNS // 2) * BRICK_WIDTH

local bat = (HEIGHT - BAT) // 2
local ball, bricks, score, lives, level, timer
local message = ui.label {
  "Press enter",
  font = "small",
  wrap = true,
  align = "center",
  padding = { 0, WIDTH - WALL, 0, PANEL },
}

local function build_wall()
  bricks, level = {}, level + 1
  for i = 0, COLUMNS * ROWS - 1 do
    bricks[i] = true
  end
end

local function new_game()
  score, lives, level = 0, 3, 0
  build_wall()
end

local function pause(text)
  timer:cancel()
  message.text, message.visible = text, true
end

local function stop(text)
  pause(text)
  ball, record.best = nil, math.max(record.best, score)
end

local function break_brick()
  local column, row = (ball.x + BALL / 2 - WALL) // BRICK_WIDTH, (ball.y + BALL / 2) // BRICK_HEIGHT
  local index = column >= 0 and row < ROWS and column * ROWS + row
  if bricks[index] then
    bricks[index], score, ball.dx = nil, score + 1, -ball.dx
  end
end

-- One dot's worth of flight, so that a late frame never lets the ball through anything.
local function fly()
  ball.x, ball.y = ball.x + ball.dx, math.max(math.min(ball.y + ball.dy, HEIGHT - BALL), 0)
  ball.dy = (ball.y == 0 or ball.y == HEIGHT - BALL) and -ball.dy or ball.dy
  ball.dx = ball.x >= WIDTH - BALL and -1 or ball.dx
  break_brick()
  local off_centre = (ball.y + BALL / 2 - bat - BAT / 2) / (BAT / 2 + BALL / 2)
  if ball.x == 2 and ball.dx < 0 and math.abs(off_centre) <= 1 then
    ball.dx, ball.dy = 1, 0.4 * off_centre + (off_centre < 0 and -0.05 or 0.05)
  elseif ball.x < -BALL then
    lives = lives - 1
    stop(lives > 0 and "Missed" or "Best " .. math.max(record.best, score))
  elseif not next(bricks) then
    build_wall()
    stop("Level " .. level)
  end
end

local function catch_up()
  local step = 3 / WIDTH / (1 + level / 5)
  while ball and ball.time + step <= app:now() do
    ball.time = ball.time + step
    fly()
  end
end

local function field(c)
  for index in pairs(bricks) do
    local x, y = WALL + index // ROWS * BRICK_WIDTH, index % ROWS * BRICK_HEIGHT
    c:fill(x, y, BRICK_WIDTH - 1, BRICK_HEIGHT - 1)
  end
  c:fill(0, bat, 2, BAT)
  if ball then
    c:fill(ball.x, ball.y, BALL, BALL)
  end
end

local function panel(c)
  c:text(0, HEIGHT // 2 - 7, score, { width = c.width - 2, align = "center" })
  for life = 1, lives do
    c:fill(5 * life - 2, HEIGHT // 2 + 3, 3, 3)
  end
end

local function serve()
  if lives == 0 then
    new_game()
  end
  ball = ball or { x = 2, y = bat + BAT // 2, dx = 1, dy = 0.17 }
  ball.time, message.visible, timer = app:now(), false, app:every(1 / 30, catch_up)
end

local function play(event)
  local direction = ({ up = -1, down = 1 })[event.key]
  if direction then
    bat = math.max(math.min(bat + direction * (BAT // 2), HEIGHT - BAT), 0)
  elseif event.key == "enter" and event.type == "press" and message.visible then
    serve()
  elseif event.key == "enter" and event.type == "press" then
    pause("Paused")
  end
end

new_game()
app:run(ui.stack { ui.row { ui.stack { panel, width = PANEL }, field }, message, on_key = play })
