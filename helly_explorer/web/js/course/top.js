// The output of a lesson's first cell. Whoever ran that cell alone is at the top already; Run All went to the foot.

document.querySelector(".jp-NotebookPanel:not(.lm-mod-hidden) .jp-WindowedPanel-outer")?.scrollTo({ top: 0 });
