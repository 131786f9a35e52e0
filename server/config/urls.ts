// The URLs of a database and of NATS. They may hold a password, and so never reach a log as they are.

export function isDatabaseUrl(text: string): boolean {
  return /^postgres(ql)?:\/\//i.test(text);
}

/** Whether it is meant for a server, even if it is mistyped, or in another tool's form. */
export function looksLikeLogin(text: string): boolean {
  return /^\w{2,}:\/\/|^postgres(ql)?:|\bpassword=/i.test(text);
}

/** A folder as it is, or a URL with only its scheme, host and path. */
export function shownPlace(text: string): string {
  if (!looksLikeLogin(text)) return text;
  const url = URL.parse(text);
  // A password with a bare / or # pushes the rest of the login into what follows the host.
  const isClear = url && /^\w+:\/\//.test(text) && !`${url.pathname}${url.search}${url.hash}`.includes("@");
  return isClear ? `${url.protocol}//${url.host}${url.pathname}` : `${text.match(/^\w*/)![0]}…`;
}

/** For any text that may quote one. Web links are left alone, since chat is full of them. */
export function withoutPasswords(text: string): string {
  return text.replace(/\b((?!https?:)[a-z][\w+-]{1,20}:\/\/|postgres(?:ql)?:).*@/gi, "$1…@")
    .replace(/(password=)[^&\s"]*/gi, "$1…");
}
