package dev.previewnvim.preview.display.window.pagetext;

import java.util.HashMap;
import java.util.Map;

/** The characters of the glyph names in TeX's math fonts. */
final class TexGlyphs {
  /** The signs that come in several sizes or in pieces, by their names without that ending. */
  static final Map<String, String> SIZED =
      table(
          """
          parenleft ( parenright ) bracketleft [ bracketright ] braceleft { braceright } brace ⎪
          floorleft ⌊ floorright ⌋ ceilingleft ⌈ ceilingright ⌉ angbracketleft ⟨ angbracketright ⟩
          summation ∑ product ∏ coproduct ∐ integral ∫ contintegral ∮ union ⋃ intersection ⋂
          logicaland ⋀ logicalor ⋁ circleplus ⨁ circlemultiply ⨂ radical √ hat ˆ tilde ˜ slash /
          circledot ⨀ unionmulti ⨄ unionsq ⨆ intersectionsq ⨅ backslash \\ radicalvert √
          dblbracketleft ⟦ dblbracketright ⟧ iinteg ∬ iiinteg ∭ iiiinteg ⨌
          """);

  /** The names that have one meaning in all fonts. */
  static final Map<String, String> COMMON =
      table(
          """
          vextendsingle | vextenddouble ‖ vector \u20d7 negationslash \u0338 suppress \u0337 mapsto ↦
          prime ′ bardbl ‖ angbracketleft ⟨ angbracketright ⟩ angleleft ⟨ angleright ⟩ lscript ℓ
          epsilon1 ϵ rho1 ϱ pi1 ϖ Delta Δ Omega Ω dotlessj ȷ tie \u0361 arrowhookleft ↪
          arrowhookright ↩ arrowlefttophalf ↼ arrowleftbothalf ↽ arrowrighttophalf ⇀
          arrowrightbothalf ⇁ arrowvertex | arrowvertexdbl ‖ arrowtp ↑ arrowbt ↓ arrowdbltp ⇑
          arrowdblbt ⇓ arrownortheast ↗ arrowsoutheast ↘ arrownorthwest ↖ arrowsouthwest ↙
          arrowbothv ↕ arrowdblbothv ⇕ flat ♭ natural ♮ sharp ♯ slurbelow ⌣ slurabove ⌢
          diamondmath ⋄ circledivide ⊘ circledot ⊙ circlecopyrt ◯ equivasymptotic ≍ precedesequal ⪯
          followsequal ⪰ lessmuch ≪ greatermuch ≫ follows ≻ similarequal ≃ owner ∋ triangleinv ▽
          Rfractur ℜ Ifractur ℑ latticetop ⊤ unionmulti ⊎ turnstileleft ⊢ turnstileright ⊣
          floorleft ⌊ floorright ⌋ ceilingleft ⌈ ceilingright ⌉ wreathproduct ≀ coproduct ⨿
          unionsq ⊔ intersectionsq ⊓ subsetsqequal ⊑ supersetsqequal ⊒ visiblespace ␣
          lessorequalslant ⩽ greaterorequalslant ⩾ nequal ≠ nelement ∉ nowner ∌ nequivalence ≢
          nsimilar ≁ napproxequal ≉ npropersubset ⊄ npropersuperset ⊅ nsimilarequal ≄ doteq ≐
          colonequal ≔ equalcolon ≕ simequal ≅ notsimequal ≇ nparallel ∦ mapsfrom ↤
          """);

  /** The names that mean something else in a font for formulas than in one for text. */
  static final Map<String, String> MATH =
      table(
          """
          phi ϕ phi1 φ mu μ openbullet ∘ triangle △ triangleleft ◁ triangleright ▷ star ⋆
          diamond ♢ heart ♡
          """);

  /** The first font of the AMS's symbols. */
  static final Map<String, String> AMS_A =
      table(
          """
          squaredot ⊡ squareplus ⊞ squaremultiply ⊠ square □ squaresolid ■ squaresmallsolid ▪
          diamond ◊ diamondsolid ⧫ clockwise ↻ anticlockwise ↺ harpoonleftright ⇌ harpoonrightleft ⇋
          squareminus ⊟ forces ⊩ forcesbar ⊪ satisfies ⊨ dblarrowheadright ↠ dblarrowheadleft ↞
          dblarrowleft ⇇ dblarrowright ⇉ dblarrowup ⇈ dblarrowdwn ⇊ harpoonupright ↾
          harpoondownright ⇂ harpoonupleft ↿ harpoondownleft ⇃ arrowtailright ↣ arrowtailleft ↢
          arrowparrleftright ⇆ arrowparrrightleft ⇄ shiftleft ↰ shiftright ↱ squiggleright ⇝
          squiggleleftright ↭ curlyleft ↫ curlyright ↬ circleequal ≗ followsorequal ≿
          greaterorsimilar ≳ greaterorapproxeql ⪆ multimap ⊸ therefore ∴ because ∵ equalsdots ≑
          defines ≜ precedesorequal ≾ lessorsimilar ≲ lessorapproxeql ⪅ equalorless ⪕
          equalorgreater ⪖ equalorprecedes ⋞ equalorfollows ⋟ precedesorcurly ≼ lessdblequal ≦
          lessorgreater ≶ primereverse ‵ axisshort ╴ equaldotrightleft ≓ equaldotleftright ≒
          followsorcurly ≽ greaterdblequal ≧ greaterorless ≷ squareimage ⊏ squareoriginal ⊐
          triangleright ⊳ triangleleft ⊲ trianglerightequal ⊵ triangleleftequal ⊴ star ★ between ≬
          triangledownsld ▼ trianglerightsld ▶ triangleleftsld ◀ arrowaxisright ⇢ arrowaxisleft ⇠
          trianglesolid ▲ ringinequal ≖ lessequalgreater ⋚ greaterlessequal ⋛ lessdbleqlgreater ⪋
          greaterdbleqlless ⪌ Yen ¥ arrowtripleright ⇛ arrowtripleleft ⇚ check ✓ orunderscore ⊻
          nand ⊼ perpcorrespond ⩞ measuredangle ∡ sphericalangle ∢ smile ⌣ frown ⌢ subsetdbl ⋐
          supersetdbl ⋑ uniondbl ⋓ intersectiondbl ⋒ uprise ⋏ downfall ⋎ multiopenleft ⋋
          multiopenright ⋌ subsetdblequal ⫅ supersetdblequal ⫆ difference ≏ geomequivalent ≎
          muchless ⋘ muchgreater ⋙ rightanglenw ⌜ rightanglene ⌝ circleR ® circleS Ⓢ fork ⋔
          dotplus ∔ revsimilar ∽ revasymptequal ⋍ rightanglesw ⌞ rightanglese ⌟ maltesecross ✠
          complement ∁ intercal ⊺ circlering ⊚ circleasterisk ⊛ circleminus ⊝
          """);

  /** The second font of the AMS's symbols. */
  static final Map<String, String> AMS_B =
      table(
          """
          lessornotequal ≨ greaterornotequal ≩ notlessequal ≰ notgreaterequal ≱ notless ≮
          notgreater ≯ notprecedes ⊀ notfollows ⊁ lessornotdbleql ≨ greaterornotdbleql ≩
          notlessorslnteql ⩽\u0338 notgreaterorslnteql ⩾\u0338 lessnotequal ⪇ greaternotequal ⪈
          notprecedesoreql ⪯\u0338 notfollowsoreql ⪰\u0338 precedeornoteqvlnt ⋨ followornoteqvlnt ⋩
          lessornotsimilar ⋦ greaterornotsimilar ⋧ notlessdblequal ≦\u0338
          notgreaterdblequal ≧\u0338 precedenotslnteql ⪵ follownotslnteql ⪶ precedenotdbleqv ⪹
          follownotdbleqv ⪺ lessnotdblequal ⪉ greaternotdblequal ⪊ notsimilar ≁ notapproxequal ≇
          upslope ⟋ downslope ⟍ notsubsetoreql ⊊ notsupersetoreql ⊋ notsubsetordbleql ⫅\u0338
          notsupersetordbleql ⫆\u0338 subsetornotdbleql ⫋ supersetornotdbleql ⫌ subsetornoteql ⫋
          supersetornoteql ⫌ subsetnoteql ⊊ supersetnoteql ⊋ notsubseteql ⊈ notsuperseteql ⊉
          notparallel ∦ notbar ∤ notshortbar ∤ notshortparallel ∦ notturnstile ⊬ notforces ⊮
          notsatisfies ⊭ notforcesextra ⊯ nottriangeqlright ⋭ nottriangeqlleft ⋬ nottriangleleft ⋪
          nottriangleright ⋫ notarrowleft ↚ notarrowright ↛ notdblarrowleft ⇍ notdblarrowright ⇏
          notdblarrowboth ⇎ notarrowboth ↮ dividemultiply ⋇ notexistential ∄ Finv Ⅎ Gmir ⅁
          Omegainv ℧ equalorsimilar ≂ beth ℶ gimel ℷ daleth ℸ lessdot ⋖ greaterdot ⋗
          multicloseleft ⋉ multicloseright ⋊ barshort ∣ parallelshort ∥ integerdivide ∖
          approxorequal ≊ followsorequal ⪸ precedesorequal ⪷ archleftdown ↶ archrightdown ↷
          Digamma ϝ kappa ϰ planckover2pi ℏ planckover2pi1 ℏ epsiloninv ϶
          """);

  /** LaTeX's own symbols, which are named by their positions. */
  static final Map<String, String> LASY =
      table("a1 ⊲ a2 ⊴ a3 ⊳ a4 ⊵ a48 ℧ a49 ⋈ a50 □ a51 ◇ a58 ∼ a59 ⇝ a60 ⊏ a61 ⊐");

  private TexGlyphs() {}

  /** Reads a table in which each key is followed by its value. */
  static Map<String, String> table(String pairs) {
    Map<String, String> table = new HashMap<>();
    String[] words = pairs.strip().split("\\s+", -1);
    for (int at = 0; at < words.length; at += 2) {
      table.put(words[at], words[at + 1]);
    }
    return table;
  }
}
