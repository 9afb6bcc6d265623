/** Made-up figures in hectares, tonnes and euros, to be typed over. It calibrates and runs ex post as it is. */
export const TEMPLATE = `region,year,crop,area,yield,price,cost,premium
North,2020,wheat,5200,7.8,185,820,0
North,2020,barley,2100,6.9,165,660,0
North,2020,rapeseed,1400,3.5,390,800,0
South,2020,wheat,3100,6.1,190,700,0
South,2020,barley,2600,5.6,168,540,0
South,2020,rapeseed,700,2.9,395,720,0
North,2023,wheat,5000,7.9,205,900,0
North,2023,barley,2050,7,180,720,0
North,2023,rapeseed,1650,3.6,450,880,0
South,2023,wheat,3050,6.2,210,770,0
South,2023,barley,2500,5.5,184,590,0
South,2023,rapeseed,850,3,455,790,0
`;
