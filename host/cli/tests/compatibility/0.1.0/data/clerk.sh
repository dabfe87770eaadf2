echo "order 7 taken"
