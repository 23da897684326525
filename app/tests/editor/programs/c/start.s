	.globl _main
	.area _CODE
	call _main
done::	jr done
	.area _DATA
