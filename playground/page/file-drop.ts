const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") === true;

/** Takes files dropped anywhere on the page, ahead of the editor, which would paste them in. */
export function onFileDrop(receive: (files: File[]) => void): void {
  const listen = (type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => void): void =>
    addEventListener(
      type,
      (event) => {
        if (!hasFiles(event)) return;
        event.preventDefault();
        event.stopPropagation();
        handle(event);
      },
      { capture: true },
    );
  const { classList } = document.body;
  listen("dragover", () => classList.add("dropping"));
  listen("dragleave", (event) => {
    if (event.relatedTarget === null) classList.remove("dropping");
  });
  listen("drop", (event) => {
    classList.remove("dropping");
    receive([...(event.dataTransfer?.files ?? [])]);
  });
}
