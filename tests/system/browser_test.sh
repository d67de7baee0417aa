#!/usr/bin/env bash
# Opens a report in Chromium, chooses another level, and looks at what the page then holds.
# Usage: browser_test.sh PROGRAM
set -euo pipefail
# shellcheck source=tests/system/environment.sh
source "$(dirname "$0")/environment.sh"
skip_without chromium

title='<script>document.title = "run"</script><b>&'
"$1" run "$root/inputs/vacuum/case.toml" -o results >/dev/null
"$1" report results --title "$title" -o page.html --pictures figures --format pdf >/dev/null
expect figures/stereograms.pdf '^%PDF'

cat >>page.html <<'PROBE'
<script>
async function probe() {
  const chooser = document.querySelector("select");
  const level = document.querySelector(".level");
  const before = level.textContent;
  await new Promise(changed => {
    new MutationObserver(changed).observe(level, { childList: true });
    chooser.selectedIndex = 0;
    chooser.dispatchEvent(new Event("change"));
  });
  await Promise.all([...document.images].map(image => image.decode()));
  console.log(`probe: levels ${chooser.length}, changed ${level.textContent !== before}, ` +
    `figures ${level.querySelectorAll("img").length}, bold ${document.querySelectorAll("b").length}, ` +
    `requests ${performance.getEntriesByType("resource").length}, title ${document.title}`);
}
probe().catch(failure => console.log(`probe: ${failure}`));
</script>
PROBE

chromium --headless --no-sandbox --disable-gpu --no-first-run --disable-component-update \
  --disable-background-networking --host-resolver-rules='MAP * ~NOTFOUND' \
  --user-data-dir=profile --enable-logging=stderr "file://$scratch/page.html" 2>console.txt &
browser=$!
for _ in {1..600}; do
  if grep -q 'probe: ' console.txt; then
    break
  fi
  sleep 0.2
done
kill "$browser" || true
wait "$browser" || true
sleep 1 # for its helpers to leave the profile
expect console.txt "probe: levels 10, changed true, figures 5, bold 0, requests 0, title $title"
