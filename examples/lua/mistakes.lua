-- Six mistakes, all reported in one run.
local function area(width height)
  return width * height
end

local sizes = { 1, 2 3 }

for i = 1 #sizes do
  if sizes[i] = 2 then
    print("two\q")
  end
end

local total = area(3, 4) +
local last = sizes[#sizes]
