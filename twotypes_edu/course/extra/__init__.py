"""What a release offered and no notebook uses. Students' older notebooks still call it."""
