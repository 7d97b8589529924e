const ALIGNMENT_CLASS = /class="[^"]*\b(?:align-?|text-)(?:left|right|center)\b/;

const ALIGNMENT_STYLES = `/* Classes that the imported pages have. */
.pf-body :is(.align-left, .alignleft) {
  float: left;
  max-width: 50%;
  margin: 0.4rem 1.25rem 0.75rem 0;
}

.pf-body :is(.align-right, .alignright) {
  float: right;
  max-width: 50%;
  margin: 0.4rem 0 0.75rem 1.25rem;
}

.pf-body :is(.align-center, .aligncenter) {
  display: block;
  margin-inline: auto;
}

.pf-body .text-center {
  text-align: center;
}

.pf-body .text-right {
  text-align: right;
}
`;

/** Gives styles for the alignment classes that most themes share, if any page uses such a class. */
export function alignmentStylesFor(pageTexts: string[]): string | undefined {
  return pageTexts.some((text) => ALIGNMENT_CLASS.test(text)) ? ALIGNMENT_STYLES : undefined;
}
