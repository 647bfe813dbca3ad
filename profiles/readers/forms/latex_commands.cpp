#include "profiles/readers/forms/latex_commands.hpp"

#include <vector>

#include "support/text/escape.hpp"

namespace optbench::readers {

std::optional<LatexCommand> latex_command(std::string_view name) {
  struct Kind {
    std::string_view dropped;
    std::string_view text;
    std::string_view names;
  };
  // Nothing here may change what a number means, as \frac, \sqrt and \sout do.
  static const std::vector<Kind> kinds = {
      {"", "",
       "bf it em rm sf sl sc tt bfseries mdseries itshape scshape slshape upshape rmfamily sffamily ttfamily "
       "normalfont textbf textit textrm textsf textsl textsc texttt textup textmd textnormal emph underline "
       "uline text mbox hbox fbox boxed hl mathbf mathit mathrm mathsf mathtt mathcal mathbb boldsymbol bm "
       "pmb boldmath unboldmath ensuremath operatorname displaystyle textstyle scriptstyle left right tiny "
       "scriptsize footnotesize small normalsize large Large centering raggedright raggedleft arraybackslash "
       "hline endhead endfirsthead endfoot endlastfoot newpage strut bigstrut relax protect xspace iftrue fi "
       "allowbreak hfill hfil morecmidrules thinspace , ! / - ( ) ' \" . ="},
      {"", " ", "quad qquad enspace newline linebreak ; : \n"},
      {"o", "",
       "toprule midrule bottomrule addlinespace hdashline pagebreak nopagebreak footnotemark num tablenum "
       "makecell thead shortstack"},
      {"som", "",
       "caption captionsetup label cline cdashline hhline Xhline noalign color textcolor cellcolor colorbox "
       "arrayrulecolor rowfont footnote tablefootnote tnote cite citep citet phantom hphantom vphantom "
       "vspace "
       "rotatebox parbox href"},
      {"som", " ", "hspace"},
      {"omoo", "", "rowcolor raisebox"},
      {"mo", "", "scalebox"},
      {"opm", "", "cmidrule"},
      {"somm", "", "setlength resizebox rule fontsize"},
      {"mmm", "", "specialrule"},
      {"", "≥", "ge geqslant"},
      {"", "≤", "le leqslant"},
      {"", "✗", "xmark"},
      {"", "✓", "cmark checkmark"},
      {"", "×", "texttimes"},
      {"", "†", "dagger textdagger"},
      {"", "‡", "ddagger"},
      {"", "*", "ast star textasteriskcentered"},
      {"", "-", "textendash textemdash textminus"},
      {"", "_", "textunderscore textsubscript"},
      {"", "‖", "Vert lVert rVert"},
      {"", "|", "vert lvert rvert"},
      {"", "…", "ldots cdots vdots"},
      {"", "ε", "epsilon"},
      {"", "φ", "phi"},
      {"", "min", "min"},
      {"", "max", "max"}};
  const std::string word = ' ' + std::string(name) + ' ';
  for (const Kind& kind : kinds) {
    if (name != " " && (' ' + std::string(kind.names) + ' ').find(word) != std::string::npos)
      return LatexCommand{kind.dropped, std::string(kind.text)};
  }
  const std::string symbol = latex_symbol(name);
  return symbol.empty() ? std::nullopt : std::optional(LatexCommand{"", symbol});
}

}  // namespace optbench::readers
