"""What Onoma keeps: the model file, the prior over names, and the count and place indexes."""
