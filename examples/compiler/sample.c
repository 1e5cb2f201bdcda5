float x, y, z; x = y + z * 100;
