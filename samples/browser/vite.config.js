import prewire from "prewire/vite";

const POLICY = "default-src 'none'; script-src 'self'; img-src 'self'; require-trusted-types-for 'script'";

export default {
  plugins: [prewire()],
  build: { sourcemap: true },
  preview: { headers: { "Content-Security-Policy": POLICY } },
};
