// A browser cannot point at a faulty field while its section is shut.
document.addEventListener("invalid", (event) => event.target.closest("details")?.setAttribute("open", ""), true);
