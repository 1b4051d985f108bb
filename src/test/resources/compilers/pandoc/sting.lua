function Str()
  error('stung')
end
