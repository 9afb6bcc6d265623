export const PAGE_FOLDER = process.env.PMP_PAGE ?? 'dist/page';
export const PAGE_PORT = Number(process.env.PMP_PORT ?? 4317);

/** A sub-path, so that an address which only works from the root fails the tests. */
export const PAGE_PATH = '/some/sub-path/';
export const PAGE_URL = `http://127.0.0.1:${PAGE_PORT}${PAGE_PATH}`;
