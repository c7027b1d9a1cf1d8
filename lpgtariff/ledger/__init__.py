"""Billing a file of meter readings: its columns, rows, checks and totals, and next month's file."""
