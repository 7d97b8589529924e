/** JSON that is safe inside a `<script>`. Each `<` is escaped, so that no text can end the element. */
export function toScriptJson(data: unknown): string {
  return JSON.stringify(data).replaceAll('<', '\\u003c');
}
