-- Luanti's side of tests/bench/world.ts, which puts the plan into the world's folder and reads the rounds from there.
local folder = minetest.get_worldpath()
local plan = minetest.parse_json(io.open(folder .. "/plan.json"):read("*a"))
local now, rounds = minetest.get_us_time, {}

-- Here the sea is at 1, and a piece of the map generator's work starts at -32.
local function corners(box, round)
  local low = vector.new(box.x + round * plan.stride - 32, box.y - 112, box.z - 32)
  return low, vector.offset(low, box.side - 1, box.height - 1, box.side - 1)
end

local function count(low, high, name)
  local get_node, at, found = minetest.get_node, {}, 0
  for y = low.y, high.y do for z = low.z, high.z do for x = low.x, high.x do
    at.x, at.y, at.z = x, y, z
    if get_node(at).name == name then found = found + 1 end
  end end end
  return found
end

local function set(low, high, name)
  local set_node, at, node = minetest.set_node, {}, { name = name }
  for y = low.y, high.y do for z = low.z, high.z do for x = low.x, high.x do
    at.x, at.y, at.z = x, y, z
    set_node(at, node)
  end end end
end

local buffer = {}
local function fill(low, high, name)
  local manip, id = minetest.get_voxel_manip(), minetest.get_content_id(name)
  local first, last = manip:read_from_map(low, high)
  local area, data = VoxelArea:new({ MinEdge = first, MaxEdge = last }), manip:get_data(buffer)
  for y = low.y, high.y do for z = low.z, high.z do
    local start = area:index(low.x, y, z)
    for i = start, start + high.x - low.x do data[i] = id end
  end end
  manip:set_data(data)
  manip:write_to_map()
end

local function edit(round, result)
  for _, case in ipairs({
    { "getBlock", count, plan.read, "air" },
    { "setBlock", set, plan.written, "default:brick" },
    { "setBlock air", set, plan.written, "air" },
    { "fill", fill, plan.filled, "default:brick" },
  }) do
    local name, work, box, block = unpack(case)
    local low, high = corners(box, round)
    local start = now()
    local found = work(low, high, block)
    result[name] = { ms = (now() - start) / 1000, found = found or count(low, high, block) }
  end
end

local function run(round)
  if round == plan.rounds then
    minetest.safe_file_write(folder .. "/rounds.json", minetest.write_json(rounds))
    return minetest.request_shutdown()
  end
  local low, high = corners(plan.land, round)
  local start = now()
  minetest.emerge_area(low, high, function(_, _, remaining)
    if remaining > 0 then return end
    rounds[round + 1] = { generate = { ms = (now() - start) / 1000 } }
    minetest.after(0, function()
      edit(round, rounds[round + 1])
      minetest.after(0.1, run, round + 1)
    end)
  end)
end

minetest.after(0, run, 0)
