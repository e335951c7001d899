-- Seeded random numbers that leave math.random alone and are the same everywhere.

--- Returns `roll`: `roll(least, most)` is a whole number, `roll(list)` one of the list's items.
return function(seed)
  local state = seed
  local function roll(least, most)
    if not most then
      return least[roll(1, #least)]
    end
    state = state * 6364136223846793005 + 1442695040888963407
    return least + (state >> 33) % (most - least + 1)
  end
  return roll
end
