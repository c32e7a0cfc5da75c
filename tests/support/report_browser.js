// For report_browser.bats: shows `report` in frames of two widths, and notes what a reader sees.

function overlap(a, b) {
    const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
    const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
    return across > 1 && down > 3;
}

function chartFaults(chart) {
    const frame = chart.getBoundingClientRect();
    const words = [...chart.querySelectorAll("text")].map(
        (text) => ({ text: text.textContent, box: text.getBoundingClientRect() }));
    return words.flatMap(({ text, box }, i) => [
        ...(box.left < frame.left - 3 || box.right > frame.right + 3 ||
            box.top < frame.top - 3 || box.bottom > frame.bottom + 3 ? [`"${text}" is cut off`] : []),
        ...(box.height < 11 ? [`"${text}" is too small`] : []),
        ...words.slice(0, i).filter((other) => overlap(box, other.box))
            .map((other) => `"${text}" is on "${other.text}"`),
    ]).map((fault) => `${chart.getAttribute("aria-label")}: ${fault}`);
}

function observe(frame) {
    const page = frame.contentDocument;
    const root = page.documentElement;
    const charts = [...page.querySelectorAll("svg")].filter((chart) => chart.getClientRects().length);
    const tiles = [...page.querySelectorAll(".tiles dd")];
    return {
        width: Number(frame.width),
        title: page.title,
        text: page.body.innerText,
        labels: charts.flatMap((chart) => [...chart.querySelectorAll("text")].map((t) => t.textContent)),
        charts: charts.length,
        figures: page.querySelectorAll("figure").length,
        scripts: page.querySelectorAll("script, [src], link").length,
        faults: [
            ...(root.scrollWidth > root.clientWidth ? ["the page is wider than the window"] : []),
            ...tiles.filter((tile) => tile.scrollWidth > tile.clientWidth + 8)
                .map((tile) => `"${tile.innerText}" is wider than its tile`),
            ...charts.flatMap(chartFaults),
        ].map((fault) => `at ${frame.width}: ${fault}`),
    };
}

const frames = [1200, 360].map((width) => document.documentElement.appendChild(
    Object.assign(document.createElement("iframe"), { width, scrolling: "no", srcdoc: report })));

addEventListener("load", () => {
    const bytes = new TextEncoder().encode(JSON.stringify(frames.map(observe)));
    document.documentElement.dataset.seen =
        btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
});
