# Prints a hash of each file's tokens but its comments, and of the data after __END__.
require "digest"
require "ripper"

ARGV.each do |path|
  source = File.read(path, encoding: "UTF-8")
  tokens = Ripper.lex(source).map { |_, kind, text| text unless %i[on_comment on_embdoc].include?(kind) }
  puts Ripper.sexp(source) ? Digest::SHA256.hexdigest([tokens, source[/^__END__$.*/m]].inspect) : "refused"
end
