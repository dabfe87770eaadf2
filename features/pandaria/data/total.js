${count} * 45
