#!/usr/bin/perl
# Turns the output of `tmux capture-pane -p -e` into an SVG picture. Each word is given its own place
# and width, so that the picture keeps its grid in any font.
use strict;
use warnings;
use open qw(:std :encoding(UTF-8));

my ($WIDTH, $HEIGHT, $MARGIN) = (9, 18, 12);
my ($PAPER, $INK) = ('#ffffff', '#24292f');

# Of the 256 colours, the program only uses the cube and the greys.
sub colour {
    my $number = shift;
    return sprintf('#%02x%02x%02x', (8 + 10 * ($number - 232)) x 3) if $number >= 232;
    my @levels = map { int(($number - 16) / $_) % 6 } (36, 6, 1);
    return sprintf('#%02x%02x%02x', map { $_ ? 55 + 40 * $_ : 0 } @levels);
}

my %look;

sub set_look {
    my @codes = split /;/, shift || '0';
    while (defined(my $code = shift @codes)) {
        if    ($code == 0)                 { %look = () }
        elsif ($code == 1)                 { $look{bold} = 1 }
        elsif ($code == 4)                 { $look{underline} = 1 }
        elsif ($code == 7)                 { $look{reverse} = 1 }
        elsif ($code == 38 || $code == 48) { $look{$code} = colour((splice @codes, 0, 2)[1]) }
        elsif ($code == 39 || $code == 49) { delete $look{ $code - 1 } }
    }
}

# Returns the elements for a stretch of one look, and the column after it.
sub draw {
    my ($stretch, $row, $column) = @_;
    my ($ink, $paper) = ($look{38} // $INK, $look{48});
    ($ink, $paper) = ($paper // $PAPER, $ink) if $look{reverse};
    my ($first, $top, $words) = ($column, $MARGIN + $row * $HEIGHT, '');
    for my $word ($stretch =~ /( +|[^ ]+)/g) {
        my $columns = () = $word =~ /\X/g;
        $columns += () = $word =~ /\p{East_Asian_Width=Wide}/g;
        $words .= sprintf(qq(<text x="%d" y="%d" textLength="%d" fill="$ink"%s>%s</text>\n),
            $MARGIN + $column * $WIDTH, $top + $HEIGHT - 4, $columns * $WIDTH,
            $look{bold} ? ' font-weight="bold"' : '', $word =~ s/([&<>])/'&#' . ord($1) . ';'/ger)
            if $word !~ /^ /;
        $column += $columns;
    }
    my @box = ($MARGIN + $first * $WIDTH, $top, ($column - $first) * $WIDTH, $HEIGHT);
    my $rectangle = qq(<rect x="%d" y="%d" width="%d" height="%d" fill="%s"/>\n);
    my $svg = $paper ? sprintf($rectangle, @box, $paper) : '';
    $svg .= sprintf($rectangle, $box[0], $top + $HEIGHT - 2, $box[2], 1, $ink) if $look{underline};
    return ($svg . $words, $column);
}

my ($body, $rows, $columns) = ('', 0, 0);
while (my $line = <STDIN>) {
    chomp $line;
    my $column = 0;
    for my $piece (split /(\e\[[0-9;]*m)/, $line) {
        if ($piece =~ /^\e\[(.*)m$/) {
            set_look($1);
        } elsif ($piece ne '') {
            (my $svg, $column) = draw($piece, $rows, $column);
            $body .= $svg;
        }
    }
    $columns = $column if $column > $columns;
    $rows++;
}
my ($width, $height) = (2 * $MARGIN + $columns * $WIDTH, 2 * $MARGIN + $rows * $HEIGHT);
print <<"END";
<svg xmlns="http://www.w3.org/2000/svg" width="$width" height="$height" viewBox="0 0 $width $height"
 font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" font-size="14.95">
<rect width="$width" height="$height" rx="6" fill="$PAPER" stroke="#d0d7de"/>
$body</svg>
END
