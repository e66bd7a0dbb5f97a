/** Lets a file be dropped on an element. */
export function acceptDrops(zone: HTMLElement, take: (file: File) => void): void {
  zone.ondragover = (event) => {
    zone.classList.toggle("dropping", hasFiles(event));
  };
  zone.ondragleave = () => zone.classList.remove("dropping");
  zone.ondrop = (event) => {
    zone.classList.remove("dropping");
    const file = event.dataTransfer?.files[0];
    if (file) take(file);
  };
}

function hasFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes("Files") ?? false;
}

/** A browser would otherwise leave the page for a dropped file, and the form would be lost. */
export function keepPageOnDrops(): void {
  for (const type of ["dragover", "drop"] as const) {
    addEventListener(type, (event) => {
      if (hasFiles(event)) event.preventDefault();
    });
  }
}

export function download(content: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
