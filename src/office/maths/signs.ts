// The TeX for the characters that Office equations hold.

/** Each entry is a character followed by the name of its command. */
function commands(entries: string): Map<string, string> {
  return new Map(entries.split(/\s+/).map((entry) => [entry[0], `\\${entry.slice(1)}`]));
}

export const SIGNS: Map<string, string> = new Map([
  ...commands(`αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu µmu
    νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon ϕphi φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ∆Delta
    ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ±pm ∓mp ×times ÷div ⋅cdot ·cdot ∙bullet ∘circ ∗ast ⊕oplus
    ⊗otimes ⊙odot ≤leq ≥geq ≠neq ≈approx ≡equiv ∼sim ≃simeq ≅cong ∝propto ≪ll ≫gg ≺prec ≻succ ∈in ∉notin ∋ni ⊂subset
    ⊃supset ⊆subseteq ⊇supseteq ∪cup ∩cap ∖setminus ∅emptyset ∀forall ∃exists ∄nexists ¬neg ∧wedge ∨vee →rightarrow
    ←leftarrow ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ↦mapsto ↑uparrow ↓downarrow ⟶longrightarrow
    ⟹Longrightarrow ⟺Longleftrightarrow ⇌rightleftharpoons ∞infty ∂partial ∇nabla ℏhbar ℓell ℜRe ℑIm ℵaleph ∠angle
    ⊥perp ∥parallel ∣mid ∴therefore ∵because …ldots ⋯cdots ⋮vdots ⋱ddots √surd ∑sum ∏prod ∐coprod ∫int ∬iint ∭iiint
    ∮oint ⋃bigcup ⋂bigcap ⋀bigwedge ⋁bigvee ⨁bigoplus ⨂bigotimes ⨀bigodot ⟨langle ⟩rangle \u2329langle \u232arangle
    \u3008langle \u3009rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ‖| {{ }} ## $$ %% && __ \\backslash ~sim ^hat{}
    ℝmathbb{R} ℕmathbb{N} ℤmathbb{Z} ℚmathbb{Q} ℂmathbb{C}`),
  ...Object.entries({
    '−': '-',
    '′': "'",
    '″': "''",
    '°': '{}^{\\circ}',
    ⅆ: 'd',
    ⅇ: 'e',
    ⅈ: 'i',
    ' ': '\\ ',
    '\u00a0': '\\ ',
    '\u2001': '\\quad',
    '\u2003': '\\quad',
    '\u2004': '\\;',
    '\u2005': '\\:',
    '\u2006': '\\,',
    '\u2009': '\\,',
    '\u205f': '\\:',
    '\u200b': '',
    '\u2061': '',
    '\u2062': '',
    '\u2063': '',
  }),
]);

export const ACCENTS: Map<string, string> =
  commands(`\u0300grave \u0301acute \u0302hat ^hat \u0303tilde ~tilde \u0304bar
  \u0305bar ¯bar ‾bar \u0306breve \u0307dot ˙dot \u0308ddot ¨ddot \u030amathring \u030ccheck \u20d6overleftarrow \u20d7vec →vec
  \u20dbdddot \u20e1overleftrightarrow`);

export const BRACES: Map<string, string> = commands('⏞overbrace ︷overbrace ⏟underbrace ︸underbrace');

/** By the value of `m:scr`. */
export const ALPHABETS: Map<string, string> = new Map([
  ['script', '\\mathcal'],
  ['fraktur', '\\mathfrak'],
  ['double-struck', '\\mathbb'],
  ['sans-serif', '\\mathsf'],
  ['monospace', '\\mathtt'],
]);

export const FUNCTIONS: Set<string> = new Set(
  `sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan log ln lg exp lim liminf limsup max min sup inf det
  dim gcd ker deg arg hom Pr`.split(/\s+/),
);
