-- Hovers, reads the diagnostic and takes its first fix, by the keys that the manual's set-up binds.
local function await(what, probe)
  assert(vim.wait(30000, function() return probe() and true or false end, 20), 'no ' .. what)
  return probe()
end

local function floating_window()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= '' then return window end
  end
end

local function session()
  local found = await('diagnostic', function() return vim.diagnostic.get(0)[1] end)
  local marked = vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)

  vim.fn.search('Volt')
  vim.cmd('normal K')
  local hover = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(await('hover', floating_window)), 0, -1, false)

  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  vim.cmd('normal gra')
  await('end to the diagnostic', function() return #vim.diagnostic.get(0) == 0 end)

  vim.cmd('write')
  vim.fn.writefile({ vim.fn.json_encode({ hover = table.concat(hover, '\n'), marked = marked }) }, 'seen.json')
end

local succeeded, cause = pcall(session)
if not succeeded then io.stderr:write(cause, '\n') end
vim.cmd(succeeded and 'quitall!' or 'cquit')
