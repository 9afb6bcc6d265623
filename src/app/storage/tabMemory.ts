// Which project this tab shows, so that a reload keeps it even while another tab works on another.
const KEY = 'pmp-workbench-project';

export function rememberInTab(id: string | null): void {
  try {
    if (id) sessionStorage.setItem(KEY, id);
    else sessionStorage.removeItem(KEY);
  } catch {
    // Where storage is blocked, the last project of any tab opens instead.
  }
}

export function rememberedInTab(): string | null {
  try {
    return sessionStorage.getItem(KEY);
  } catch {
    return null;
  }
}
