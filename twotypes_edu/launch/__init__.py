"""The `twotypes-edu` command: copy the course to a student's folder, and open it."""
